using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Storage;

namespace Hsql.Engine.Catalogs;

/// <summary>A read-only table that the application registered. No database stores it.</summary>
internal sealed class HostTable(string name, ITableSource rows, Collation order) : IPlannerTable, IPlannerSource
{
    /// <summary>What the system tables give as its store.</summary>
    public const string Store = "HOST";

    public string Schema => Catalogs.Schema.Public;

    public string Name => name;

    public ImmutableArray<Column> Columns { get; } =
        [.. rows.Columns.Select(column => new Column(column.Name, Collate(column.Type, order)))];

    IReadOnlyList<IPlannerColumn> IPlannerTable.Columns => Columns;

    public IReadOnlyList<IPlannerIndex> Indexes => [];

    public long EstimatedRows => Math.Max(0, Guard(() => rows.EstimatedRows));

    public IPlannerSource Source => this;

    public bool PrefersOneScan => true;

    public string? Explain(ScanRequest request) => null;

    /// <summary>The table with its text in a database's order.</summary>
    public HostTable In(Collation collation) => collation.IsOrdinal ? this : new(name, rows, collation);

    /// <summary>The source's batches, each checked, since operators index them without looking.</summary>
    public IEnumerable<RowBatch> Scan(ScanRequest request)
    {
        var batches = Guard(() => rows.Scan(request).GetEnumerator());
        Func<bool> moveNext = batches.MoveNext;
        try
        {
            while (Guard(moveNext))
            {
                var batch = batches.Current;
                yield return FaultOf(batch, request.Columns) is { } fault
                    ? throw SqlError.FunctionFailed.With($"The source of table {name} gave a malformed batch: {fault}.")
                    : batch;
            }
        }
        finally
        {
            Guard(() =>
            {
                batches.Dispose();
                return true;
            });
        }
    }

    private static SqlType Collate(SqlType type, Collation order) =>
        type.Kind == SqlKind.Text && !order.IsOrdinal ? type with { Collation = type.Collation.In(order) } : type;

    private static string? FaultOf(ColumnVector? vector, Column column, int count)
    {
        if (vector?.Kind != column.Type.Kind || vector.Capacity < count)
        {
            return $"column {column.Name} needs a vector of kind {column.Type.Kind} with room for {count} value(s)";
        }

        if (!vector.MayHaveNulls && vector.Nulls[..count].Contains(true))
        {
            return $"column {column.Name} has a NULL, and MayHaveNulls is not set";
        }

        for (var i = 0; i < count && vector.Kind is SqlKind.Text or SqlKind.Binary; i++)
        {
            if (!vector.Nulls[i] && (vector.Kind == SqlKind.Text ? vector.References[i] is not string : vector.References[i] is not byte[]))
            {
                return $"row {i} of column {column.Name} is neither NULL nor {column.Type}";
            }
        }

        return null;
    }

    private string? FaultOf(RowBatch? batch, IReadOnlyList<int> wanted) => batch switch
    {
        null or { Columns: null } => "it is null",
        _ when (uint)batch.Count > RowBatch.MaxRows => $"it has {batch.Count} rows, and may have 0 to {RowBatch.MaxRows}",
        _ when batch.Columns.Length != wanted.Count => $"it has {batch.Columns.Length} column(s), and {wanted.Count} were asked for",
        _ => wanted.Select((column, i) => FaultOf(batch.Columns[i], Columns[column], batch.Count)).FirstOrDefault(f => f is not null),
    };

    private T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception failure)
        {
            throw SqlError.FunctionFailed.With(
                $"The source of table {name} failed with {failure.GetType().Name}: {failure.Message}", failure);
        }
    }
}
