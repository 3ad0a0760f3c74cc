using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Hsql.Functions;

namespace Hsql.Storage;

/// <summary>The objects of a collection as rows. A scan reads only the columns that the query uses.</summary>
internal sealed class CollectionTable<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] TRow> : ITableSource
{
    private const int UnknownCount = 1000;

    private readonly Func<IEnumerable<TRow>> _rows;
    private readonly Func<TRow, SqlValue>[] _readers;

    public CollectionTable(Func<IEnumerable<TRow>> rows, Action<TableColumns<TRow>>? describe)
    {
        var columns = new TableColumns<TRow>();
        (describe ?? Infer)(columns);
        (_rows, _readers, Columns) = (rows, [.. columns.Readers], [.. columns.Schema]);
    }

    public IReadOnlyList<ColumnSchema> Columns { get; }

    /// <summary>The collection, where the planner can count it without calling the application.</summary>
    public IEnumerable<TRow>? Counted { get; init; }

    public long EstimatedRows => Counted is not null && Counted.TryGetNonEnumeratedCount(out var count) ? count : UnknownCount;

    // Batches start small, so that a limit above asks little of a slow sequence.
    public IEnumerable<RowBatch> Scan(ScanRequest request)
    {
        var readers = request.Columns.Select(column => _readers[column]).ToArray();
        var batch = new RowBatch(request.Columns.Select(column => Columns[column].Type.Kind));
        var count = 0;
        batch.Reset(1);
        foreach (var row in _rows() ?? throw new InvalidOperationException("The function that gives the rows returned null."))
        {
            for (var i = 0; i < readers.Length; i++)
            {
                batch.Columns[i][count] = readers[i](row);
            }

            if (++count == batch.Count)
            {
                yield return batch;
                batch.Reset(Math.Min(2 * count, RowBatch.MaxRows));
                count = 0;
            }
        }

        batch.Count = count;
        yield return batch;
    }

    private static void Infer(TableColumns<TRow> columns)
    {
        if (ClrWriter.SqlTypeOf(typeof(TRow)) is not null)
        {
            columns.Add("ITEM", row => row);
            return;
        }

        // Reflection lists a derived type's properties first, so the first of a name is the one that hides the others.
        var properties = typeof(TRow).GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
            .DistinctBy(property => property.Name)
            .OrderBy(property => DepthOf(property.DeclaringType));
        foreach (var property in properties)
        {
            if (ClrWriter.SqlTypeOf(property.PropertyType) is { } type)
            {
                columns.Add(
                    property.Name,
                    type,
                    row => row is null ? null : property.GetValue(row, BindingFlags.DoNotWrapExceptions, null, null, null));
            }
        }

        if (columns.Schema.Count == 0)
        {
            throw new ArgumentException($"{typeof(TRow)} has no public property with a SQL type. Add the table's columns yourself.");
        }
    }

    private static int DepthOf(Type? type) => type is null ? 0 : 1 + DepthOf(type.BaseType);
}
