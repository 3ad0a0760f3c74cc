using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Storage;

namespace Hsql.Planner.Plans;

/// <summary>A condition <c>column IN (values)</c> that a source may use to skip rows.</summary>
public sealed record ListHint(int Ordinal, ImmutableArray<BoundExpression> Values);

/// <summary>Reads a table that has a <see cref="IPlannerTable.Source"/>. The nodes above do again all that it offers the source.</summary>
public sealed record SourceScanNode(IPlannerTable Table, ImmutableArray<PlanColumn> Columns) : TableNode(Table, Columns)
{
    /// <summary>The comparisons.</summary>
    public ImmutableArray<ScanHint> Hints { get; init; } = [];

    /// <summary>The IN conditions.</summary>
    public ImmutableArray<ListHint> Lists { get; init; } = [];

    /// <summary>The IS [NOT] NULL conditions.</summary>
    public ImmutableArray<NullFilter> Nulls { get; init; } = [];

    /// <summary>The order that <see cref="Window"/> counts in.</summary>
    public ImmutableArray<ColumnOrder> Order { get; init; } = [];

    /// <summary>The rows that the query takes of those that meet the conditions, if it does nothing else to them first.</summary>
    public RowWindow? Window { get; init; }

    /// <summary>The expressions whose values <see cref="ToRequest"/> takes.</summary>
    public ImmutableArray<BoundExpression> Operands => GetExpressions();

    /// <summary>Whether the filter directly above has no condition but these.</summary>
    internal bool HasAllConditions { get; init; }

    /// <summary>The request for the values of <see cref="Operands"/>.</summary>
    public ScanRequest ToRequest(IReadOnlyList<SqlValue> values)
    {
        var next = 0;
        return new([.. Columns.Select(column => column.Ordinal).Where(ordinal => ordinal != PlanColumn.RowIdOrdinal)])
        {
            Filters = [.. Hints.Select(hint => new ColumnFilter(hint.Ordinal, hint.Operator, values[next++]))],
            Lists = [.. Lists.Select(list => new ListFilter(list.Ordinal, [.. list.Values.Select(_ => values[next++])]))],
            Nulls = Nulls,
            Order = Order,
            Limit = Window is not null && values[^1] is { IsNull: false, AsInt64: >= 0 and var count } && values[^2].AsInt64 >= 0
                ? long.CreateSaturating((Int128)count + values[^2].AsInt64)
                : null,
        };
    }

    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with
    {
        Hints = [.. Hints.Select(hint => hint with { Value = map(hint.Value) })],
        Lists = [.. Lists.Select(list => list with { Values = ImmutableArray.CreateRange(list.Values, map) })],
        Window = Window?.Map(map),
    };
}
