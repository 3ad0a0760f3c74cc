using System.Collections.Immutable;
using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>Rows of expressions. One row without columns is the source of a SELECT without FROM.</summary>
public sealed record ValuesNode(ImmutableArray<ImmutableArray<BoundExpression>> Rows, ImmutableArray<PlanColumn> Columns)
    : PlanNode(Columns, [])
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) =>
        this with { Rows = [.. Rows.Select(row => ImmutableArray.CreateRange(row, map))] };
}

/// <summary>The rows for which a condition is true, with any of the input's columns.</summary>
public sealed record FilterNode(BoundExpression Condition, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs)
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with { Condition = map(Condition) };
}

/// <summary>Computes one value for each of its columns.</summary>
public sealed record ProjectNode(
    ImmutableArray<BoundExpression> Values, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs)
{
    internal Dictionary<PlanColumn, BoundExpression> Definitions => Columns.Zip(Values).ToDictionary();

    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) =>
        this with { Values = ImmutableArray.CreateRange(Values, map) };
}

/// <summary>
/// One row for each group: the keys, then the aggregates. Without keys there is always one row; without aggregates it is DISTINCT.
/// </summary>
public sealed record AggregateNode(
    ImmutableArray<BoundExpression> Keys,
    ImmutableArray<AggregateCall> Aggregates,
    ImmutableArray<PlanColumn> Columns,
    ImmutableArray<PlanNode> Inputs) : PlanNode(Columns, Inputs)
{
    internal static AggregateNode Distinct(PlanNode input) => new(
        [.. input.Columns.Select(column => new BoundColumn(column))],
        [],
        [.. input.Columns.Select(column => PlanColumn.For(new BoundColumn(column), column.Name))],
        [input]);

    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with
    {
        Keys = ImmutableArray.CreateRange(Keys, map),
        Aggregates = [.. Aggregates.Select(call => call.MapExpressions(map))],
    };
}

/// <summary>One term of an order. <c>NullsFirst</c> speaks of the result, whatever the direction.</summary>
public sealed record SortKey(PlanColumn Column, bool IsDescending, bool NullsFirst)
{
    /// <summary>The key for a term whose values are in the column.</summary>
    public static SortKey For(PlanColumn column, OrderTerm term) => new(column, term.IsDescending, term.NullsFirst);
}

/// <summary>
/// Orders its input, keeping ties as they came. With a window it is a top-N, which holds only the rows that can be in it.
/// </summary>
public sealed record SortNode(
    ImmutableArray<SortKey> Keys, RowWindow? Window, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs)
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with { Window = Window?.Map(map) };
}

/// <summary>The rows to skip and the most to return, as BIGINTs that read no row. NULL is no bound.</summary>
public sealed record RowWindow(BoundExpression Offset, BoundExpression Count)
{
    internal RowWindow Map(Func<BoundExpression, BoundExpression> map) => new(map(Offset), map(Count));
}

/// <summary>A stretch of its input's rows.</summary>
public sealed record LimitNode(RowWindow Window, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs)
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with { Window = Window.Map(map) };
}

/// <summary>The rows of each input in turn. Columns match by position, and have the same kinds.</summary>
public sealed record UnionAllNode(ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs) : PlanNode(Columns, Inputs);

/// <summary>INTERSECT or EXCEPT of two inputs. Columns match by position, and have the same kinds.</summary>
public sealed record SetMatchNode(bool IsExcept, bool KeepsDuplicates, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs);

/// <summary>
/// Computes window functions over an input that is sorted by partition and order. Its columns are some of the input's, then the results.
/// </summary>
public sealed record WindowNode(
    ImmutableArray<SortKey> Partition,
    ImmutableArray<SortKey> Order,
    ImmutableArray<WindowCall> Calls,
    ImmutableArray<PlanColumn> Columns,
    ImmutableArray<PlanNode> Inputs) : PlanNode(Columns, Inputs)
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) =>
        this with { Calls = [.. Calls.Select(call => call.MapExpressions(map))] };
}
