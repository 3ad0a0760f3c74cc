namespace Hsql.Storage.Tests.Contract;

public sealed class SourceContractTests : TableSourceContract
{
    private static readonly SqlValue[][] Rows =
    [
        .. Enumerable.Range(0, 1_500).Select(i => new[] { SqlValue.From(i), SqlValue.From(i % 7 == 0 ? null : i % 2 == 0 ? "a" : "A") }),
    ];

    [Theory]
    [InlineData("one batch", nameof(Scan_gives_the_wanted_columns), "at most 1,024 rows")]
    [InlineData("shared batch", nameof(Scans_do_not_disturb_each_other), "while other scans are under way")]
    [InlineData("nothing for no columns", nameof(Scan_gives_the_wanted_columns), "even for no columns")]
    [InlineData("ordinal filter", nameof(Scan_keeps_every_row_that_meets_the_conditions), "only rows that fail a condition")]
    [InlineData("early limit", nameof(Limit_loses_no_wanted_row), "stops at the limit only if")]
    public void Flaw_is_caught_under_its_rule(string flaw, string test, string rule)
    {
        var run = typeof(TableSourceContract).GetMethod(test)!.CreateDelegate<Action>(new Flawed(flaw));

        Assert.Contains(rule, Assert.Throws<StoreContractException>(run).Rule, StringComparison.Ordinal);
    }

    protected override ITableSource CreateSource() => new Source(flaw: null);

    private sealed class Flawed(string flaw) : TableSourceContract
    {
        protected override ITableSource CreateSource() => new Source(flaw);
    }

    private sealed class Source(string? flaw) : ITableSource
    {
        private RowBatch? _shared;

        public IReadOnlyList<ColumnSchema> Columns { get; } = [new("N", SqlType.Integer), new("WORD", SqlType.VarCharIgnoreCase)];

        public IEnumerable<RowBatch> Scan(ScanRequest request)
        {
            var batch = new RowBatch(request.Columns.Select(column => Columns[column].Type.Kind));
            batch = flaw == "shared batch" ? _shared ??= batch : batch;
            var collation = flaw == "ordinal filter" ? Collation.Ordinal : Collation.IgnoreCase;
            var rows = Rows.Where(row => request.Filters.All(filter => filter.Matches(row[filter.Column], collation)))
                .Where(_ => flaw != "nothing for no columns" || request.Columns.Count > 0)
                .Take(flaw == "early limit" ? (int)(request.Limit ?? Rows.Length) : Rows.Length);
            foreach (var chunk in rows.Chunk(flaw == "one batch" ? Rows.Length : RowBatch.MaxRows))
            {
                batch.Reset(0);
                Array.ForEach(chunk, row => batch.Add([.. request.Columns.Select(column => row[column])]));
                yield return batch;
            }
        }
    }
}
