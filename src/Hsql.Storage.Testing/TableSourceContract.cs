using Hsql.Ado;
using Xunit;
using static Hsql.Storage.Testing.StoreContractException;

namespace Hsql.Storage.Testing;

/// <summary>What every <see cref="ITableSource"/> must do. Each scan is compared with a scan of everything.</summary>
public abstract class TableSourceContract
{
    private const int MostOperands = 5;

    /// <summary>Why the source cannot be tested here. Every test is then skipped with this reason.</summary>
    protected virtual string? WhyUnavailable => null;

    /// <summary>Scans that are repeated, interleaved, or on several threads.</summary>
    [SkippableFact]
    public void Scans_do_not_disturb_each_other()
    {
        var (source, rows) = Open();
        var request = Whole(source);
        using (var paused = Rows(source, request).GetEnumerator())
        {
            List<SqlValue[]> found = paused.MoveNext() ? [paused.Current] : [];
            Compare(rows, Rows(source, request), Rules.SourceRepeats, "a scan beside a paused one");
            while (paused.MoveNext())
            {
                found.Add(paused.Current);
            }

            Compare(rows, found, Rules.SourceRepeats, "a scan that was paused");
        }

        Together.Run(4, Rules.SourceRepeats, _ => Compare(rows, Rows(source, request), Rules.SourceRepeats, "a scan"));
    }

    /// <summary>No columns, each one alone, and all in reverse.</summary>
    [SkippableFact]
    public void Scan_gives_the_wanted_columns()
    {
        var (source, rows) = Open();
        var all = Whole(source).Columns;
        foreach (var columns in all.Select(column => new[] { column }).Prepend([]).Append([.. all.Reverse()]))
        {
            var expected = rows.Select(row => Array.ConvertAll(columns, column => row[column]));
            Compare(expected, Rows(source, new(columns)), Rules.SourceColumns, $"the columns {Words.List(columns)}");
        }
    }

    /// <summary>Comparisons, IN and IS NULL on each column, with values that it has.</summary>
    [SkippableFact]
    public void Scan_keeps_every_row_that_meets_the_conditions()
    {
        var (source, rows) = Open();
        foreach (var (request, text, holds) in Conditions(source, rows))
        {
            Compare(rows.Where(holds), Rows(source, request).Where(holds), Rules.SourceConditions, text);
        }
    }

    /// <summary>A limit beside each condition, and under each order.</summary>
    [SkippableFact]
    public void Limit_loses_no_wanted_row()
    {
        var (source, rows) = Open();
        foreach (var (request, text, holds) in Conditions(source, rows).Where(condition => rows.Any(condition.Holds)))
        {
            Require(Rows(source, request with { Limit = 1 }).Any(holds), Rules.SourceLimit, () => $"With a limit of 1, no row has {text}.");
        }

        foreach (var column in Whole(source).Columns)
        {
            foreach (var order in new ColumnOrder[] { new(column, false, true), new(column, false, false), new(column, true, false) })
            {
                var comparer = RowOrder.By(order, source.Columns[column].Type.Collation);
                var first = Rows(source, Whole(source) with { Order = [order], Limit = 1 }).Min(comparer);
                Require(first is not null && comparer.Compare(first, rows.Min(comparer)) == 0, Rules.SourceLimit, () =>
                    $"With a limit of 1 under {order}, the row {Words.Row(rows.Min(comparer)!)} is missing.");
            }
        }
    }

    /// <summary>The source as a table of a database.</summary>
    [SkippableFact]
    public void Sql_reads_the_same_rows()
    {
        var (source, rows) = Open();
        var builder = new HsqlDataSourceBuilder("Data Source=mem:contract");
        builder.Composition.AddTable("T", source);
        using var database = builder.Build();
        using var connection = database.OpenConnection();
        RequireEqual<string>(
            [.. rows.Select(SqlCalls.Line).Order(StringComparer.Ordinal)],
            [.. connection.Lines("SELECT * FROM T").Order(StringComparer.Ordinal)],
            Rules.SourceRepeats,
            "from SELECT * FROM T");
    }

    /// <summary>Makes the source, with rows that stay the same. They should differ in each column, and have NULLs where it can.</summary>
    protected abstract ITableSource CreateSource();

    private static ScanRequest Whole(ITableSource source) => new([.. Enumerable.Range(0, source.Columns.Count)]);

    private static IEnumerable<SqlValue[]> Rows(ITableSource source, ScanRequest request)
    {
        SqlKind[] kinds = [.. request.Columns.Select(column => source.Columns[column].Type.Kind)];
        foreach (var batch in source.Scan(request))
        {
            RequireEqual(kinds, [.. batch.Columns.Select(vector => vector.Kind)], Rules.SourceBatches, "vectors of");
            Require(batch.Count <= RowBatch.MaxRows, Rules.SourceBatches, () => $"A batch has {batch.Count} rows.");
            Require(batch.Columns.All(vector => vector.MayHaveNulls || !vector.Nulls[..batch.Count].Contains(true)), Rules.Nulls, () =>
                "MayHaveNulls is false beside a NULL.");
            for (var i = 0; i < batch.Count; i++)
            {
                yield return Array.ConvertAll(batch.Columns, vector => vector[i]);
            }
        }
    }

    private static void Compare(IEnumerable<SqlValue[]> expected, IEnumerable<SqlValue[]> actual, string rule, string request)
    {
        RequireEqual(Sorted(expected), Sorted(actual), rule, $"for {request} the rows");

        static List<string> Sorted(IEnumerable<SqlValue[]> rows) => [.. rows.Select(SqlCalls.Line).Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<(ScanRequest Request, string Text, Func<SqlValue[], bool> Holds)> Conditions(
        ITableSource source, SqlValue[][] rows)
    {
        var (whole, types) = (Whole(source), source.Columns.Select(column => column.Type).ToArray());
        foreach (var column in whole.Columns)
        {
            SqlValue[] operands =
            [
                .. new Random(column).GetItems(rows, MostOperands).Select(row => row[column]).Where(value => !value.IsNull),
                .. EdgeValues.Of(types[column].Kind).Take(2),
                .. types[column].Kind.IsNumber() ? new[] { SqlValue.From(2.5m), SqlValue.From(2.5) } : [],
            ];
            var comparisons = Enum.GetValues<ComparisonOperator>();
            foreach (var filter in operands.SelectMany(_ => comparisons, (value, by) => new ColumnFilter(column, by, value)))
            {
                yield return (whole with { Filters = [filter] }, Words.Filter(filter), Condition.Compare(types, filter).Holds);
            }

            var list = Condition.In(types, column, operands);
            yield return (whole with { Lists = [new(column, operands)] }, $"C{column} IN {Words.Row(operands)}", list.Holds);
            foreach (var isNull in new[] { false, true })
            {
                var test = Condition.IsNull(column, isNull);
                yield return (whole with { Nulls = [new(column, isNull)] }, test.Sql, test.Holds);
            }
        }
    }

    private (ITableSource Source, SqlValue[][] Rows) Open()
    {
        var reason = WhyUnavailable;
        Skip.If(reason is not null, reason);
        var source = CreateSource();
        SqlValue[][] rows = [.. Rows(source, Whole(source))];
        return rows.Length > 0 ? (source, rows) : throw new InvalidOperationException("CreateSource must give a source that has rows.");
    }
}
