using Hsql.Ado;
using static Hsql.Storage.Testing.StoreContractException;
using Step = Hsql.Storage.Testing.Step<Hsql.Storage.Testing.DirectTable>;

namespace Hsql.Storage.Testing;

/// <summary>The calls that a case makes on an <see cref="ITable"/>.</summary>
internal static class DirectSteps
{
    public static Step CheckRows { get; } = new(Rules.ScanRows, () => "Scan all rows", table => table.CheckRows());

    public static Step CheckIndexes { get; } = new(Rules.IndexEntries, () => "Read each index whole", table => table.CheckIndexes());

    public static Step DropIndex { get; } = new(Rules.Apart, () => "Dispose the oldest index", table => table.DropFirstIndex());

    public static Step Insert(long rowId, params SqlValue[] row) =>
        When(table => !table.Has(rowId), () => $"Insert({rowId}, {Words.Row(row)})", table => table.Model.Insert(rowId, row)) with
        {
            Simpler = Enumerable.Range(0, row.Length).Where(i => !row[i].IsNull)
                .Select(i => Insert(rowId, [.. row[..i], SqlValue.Null, .. row[(i + 1)..]])),
        };

    public static Step Update(long rowId, int[] columns, SqlValue[] values) => When(
        table => table.Has(rowId) && !columns.Any(table.IsIndexed),
        () => $"Update({rowId}, columns {Words.List(columns)}, {Words.Row(values)})",
        table => table.Model.Update(rowId, columns, values));

    public static Step Delete(long rowId) => When(table => table.Has(rowId), () => $"Delete({rowId})", table => table.Model.Delete(rowId));

    public static Step CreateIndex(params int[] key) =>
        new(Rules.IndexEntries, () => $"CreateIndex({Words.List(key)})", table => table.CreateIndex(key));

    public static Step Scan(long from, int[] columns, ColumnFilter[] filters, int room) => new(
        filters.Length == 0 ? Rules.ScanRows : Rules.Filters,
        () => $"Scan from {from}, columns {Words.List(columns)}, filters {Words.List([.. filters.Select(Words.Filter)])}, room for {room}",
        table => table.Model.CheckScan(from, columns, filters, room));

    public static Step Read(long[] rowIds, int[] columns) => new(
        Rules.Values,
        () => $"Read and Fetch those of the rows {Words.List(rowIds)} that exist, columns {Words.List(columns)}",
        table => table.Model.CheckReads([.. rowIds.Where(table.Has)], columns))
    {
        Simpler = Halves(rowIds).Select(half => Read(half, columns)),
    };

    public static Step Ranges(int[] key, IndexRead[] reads) => new(
        Rules.IndexRange,
        () => $"Read the index on {Words.List(key)}: {(reads is [var only] ? only : $"{reads.Length} ranges")}",
        table => table.CheckRanges(key, reads))
    {
        Simpler = Halves(reads).Select(half => Ranges(key, half)),
    };

    /// <summary>A write that the store has said it refuses.</summary>
    public static Step Refused(Step write) => new(Rules.Refusal, () => $"{write.Text()}, which should be refused", table =>
    {
        var failure = Attempt(write, table);
        Require(failure is HsqlException { Message.Length: > 0 }, Rules.Refusal, () =>
            failure is null ? "The write was accepted." : From(failure, Rules.Refusal).Finding);
        table.CheckAll(Rules.Atomic, "the refusal");
    });

    /// <summary>A write while no file takes a byte. Unless the store throws, it counts.</summary>
    public static Step OnFullDisk(Step write) => new(Rules.Atomic, () => $"{write.Text()}, on a full disk", table =>
    {
        table.Files.IsFull = true;
        var failure = Attempt(write, table);
        table.Files.IsFull = false;

        // A durable table may instead fail every later call.
        if (failure is not null && !(table.Model.Table is IDurableTable && Attempt(CheckRows, table) is HsqlException or IOException))
        {
            table.CheckAll(Rules.Atomic, $"it threw {failure.GetType().Name}");
        }
    });

    public static Step WriteTwin(SqlValue[] row) => new(Rules.Apart, () => "Make a second such table, write to it, and dispose it", table =>
    {
        using (var twin = table.Twin())
        {
            twin.CheckAll(Rules.Apart, "making the second table");
            twin.CreateIndex([0]);
            twin.Model.Insert(0, row);
            table.CheckAll(Rules.Apart, "writing to the second table");
        }

        table.CheckAll(Rules.Apart, "disposing the second table");
    });

    public static Step ReadTogether(int[] key) => new(Rules.Concurrent, () => "Scan, fetch and build indexes on 4 threads", table =>
    {
        table.CheckRows();
        var built = new IIndex[4];
        Together.Run(built.Length, Rules.Concurrent, thread =>
        {
            table.Model.CheckScan(0, table.AllColumns, [], 7 + thread);
            table.Model.CheckReads([.. table.Model.Rows.Keys.Skip(thread).Take(RowBatch.MaxRows)], table.AllColumns);
            built[thread] = table.Model.Table.CreateIndex(key);
            table.CheckIndexes();
        });

        // An index that lost a race to be registered misses this.
        table.Model.Insert(table.Model.Rows.Keys.LastOrDefault() + 1, new SqlValue[table.Types.Length]);
        foreach (var index in built)
        {
            using (index)
            {
                table.CheckIndex(key, index);
            }
        }
    });

    private static IEnumerable<T[]> Halves<T>(T[] items) =>
        items.Length < 2 ? [] : [items[..(items.Length / 2)], items[(items.Length / 2)..]];

    private static Step When(Func<DirectTable, bool> applies, Func<string> text, Action<DirectTable> write) =>
        new(Rules.Write, text, table =>
        {
            if (applies(table))
            {
                write(table);
            }
        });

    private static Exception? Attempt(Step step, DirectTable table)
    {
        try
        {
            step.Run(table);
            return null;
        }
        catch (Exception failure)
        {
            return failure;
        }
    }
}
