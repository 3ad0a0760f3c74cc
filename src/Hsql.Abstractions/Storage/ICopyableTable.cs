using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A table that can be copied into memory faster than row by row.</summary>
[Experimental("HSQL001")]
public interface ICopyableTable : ITable
{
    /// <summary>Makes a table with the same rows that is independent of this one and of its database. It counts as a read.</summary>
    /// <param name="indexes">The indexes that the copy is to have. Each is replaced by its counterpart.</param>
    ITable Copy(Span<IIndex> indexes);
}
