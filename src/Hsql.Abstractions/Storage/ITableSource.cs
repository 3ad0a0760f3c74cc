using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A read-only table that the application computes. Several statements may scan it at once.</summary>
public interface ITableSource
{
    /// <summary>The columns, which never change. Unquoted SQL finds names in upper case.</summary>
    IReadOnlyList<ColumnSchema> Columns { get; }

    /// <summary>About how many rows it has, from which the planner orders joins.</summary>
    long EstimatedRows => 1000;

    /// <summary>The rows, in batches of at most <see cref="RowBatch.MaxRows"/>. The same batch may be filled again and again.</summary>
    IEnumerable<RowBatch> Scan(ScanRequest request);
}

/// <summary>A source under the name that SQL reads it by, in the schema PUBLIC of every database.</summary>
/// <param name="Name">The name, in upper case.</param>
/// <param name="Create">Gives the source for one database.</param>
[Experimental("HSQL001")]
public sealed record TableRegistration(string Name, Func<IServiceProvider, ITableSource> Create);
