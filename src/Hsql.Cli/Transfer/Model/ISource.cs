using Hsql.Sql;

namespace Hsql.Cli.Transfer.Model;

/// <summary>A database that is only read, and does not change while it is open.</summary>
internal interface ISource : IDisposable
{
    /// <summary>Reads the definitions. Tables that are not wanted may be left out.</summary>
    Design ReadDesign(Func<QualifiedName, bool> isWanted);

    /// <summary>Streams the rows of a table's origin, as often as asked. Each row may reuse the array of the one before.</summary>
    IEnumerable<SqlValue[]> Read(Table table);
}
