using System.Collections.ObjectModel;

namespace Hsql.Ado;

/// <summary>One column of a bulk copy. Names match ignoring case, unless one matches exactly.</summary>
/// <param name="SourceColumn">The source column's name, or null where <see cref="SourceOrdinal"/> says which it is.</param>
/// <param name="DestinationColumn">The name of the table's column.</param>
public sealed record HsqlColumnMapping(string? SourceColumn, string DestinationColumn)
{
    /// <summary>The source column's position, from 0, where it is not given by name.</summary>
    public int SourceOrdinal { get; init; }
}

/// <summary>Says which source columns a bulk copy reads, and where each goes.</summary>
public sealed class HsqlColumnMappingCollection : Collection<HsqlColumnMapping>
{
    /// <summary>Copies the source column with a name.</summary>
    public void Add(string sourceColumn, string destinationColumn)
    {
        ArgumentNullException.ThrowIfNull(sourceColumn);
        Add(new(sourceColumn, destinationColumn));
    }

    /// <summary>Copies the source column at a position, counted from 0.</summary>
    public void Add(int sourceOrdinal, string destinationColumn) => Add(new(null, destinationColumn) { SourceOrdinal = sourceOrdinal });
}
