using System.Collections.Immutable;
using Hsql.Functions;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>Reads the columns' ordinals from a table. A row id, if wanted, is last.</summary>
public abstract record TableNode(IPlannerTable Table, ImmutableArray<PlanColumn> Columns) : PlanNode(Columns, []);

/// <summary>A table, before the way to read it is chosen.</summary>
public sealed record LogicalScan(IPlannerTable Table, ImmutableArray<PlanColumn> Columns) : TableNode(Table, Columns);

/// <summary>A condition <c>column operator value</c> that the store may use to skip rows. A filter above has it too.</summary>
public sealed record ScanHint(int Ordinal, ComparisonOperator Operator, BoundExpression Value);

/// <summary>Reads a whole table.</summary>
public sealed record TableScanNode(IPlannerTable Table, ImmutableArray<ScanHint> Hints, ImmutableArray<PlanColumn> Columns)
    : TableNode(Table, Columns)
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) =>
        this with { Hints = [.. Hints.Select(hint => hint with { Value = map(hint.Value) })] };
}

/// <summary>One end of a range.</summary>
public sealed record SeekBound(BoundExpression Value, bool IsExclusive)
{
    /// <summary>Among the entries with just this value, an inclusive bound on the column after. A filter above checks it again.</summary>
    public BoundExpression? Next { get; init; }

    internal SeekBound Map(Func<BoundExpression, BoundExpression> map) =>
        this with { Value = map(Value), Next = Next is null ? null : map(Next) };
}

/// <summary>Reads part of an index in key order. As in any comparison, a NULL value matches nothing.</summary>
public sealed record IndexSeekNode(IPlannerTable Table, IPlannerIndex Index, ImmutableArray<PlanColumn> Columns) : TableNode(Table, Columns)
{
    /// <summary>The values of the leading key columns.</summary>
    public ImmutableArray<BoundExpression> Prefix { get; init; } = [];

    /// <summary>The positions in <see cref="Prefix"/> that stand for IS NULL.</summary>
    public ImmutableArray<int> NullKeys { get; init; } = [];

    /// <summary>A LIKE pattern and perhaps its escape, whose <see cref="LikePrefix"/> is the range of the next key column.</summary>
    public ImmutableArray<BoundExpression> Pattern { get; init; } = [];

    /// <summary>The values that the next key column may have, if they are listed. Then there is no range.</summary>
    public ImmutableArray<BoundExpression> List { get; init; } = [];

    /// <summary>The lower bound of the next key column.</summary>
    public SeekBound? Low { get; init; }

    /// <summary>The upper bound of the next key column.</summary>
    public SeekBound? High { get; init; }

    /// <summary>Whether it names whole unique keys, and so finds one row at most for each.</summary>
    internal bool IsWholeKey => Index.IsUnique && NullKeys.IsEmpty && Prefix.Length + Math.Sign(List.Length) == Index.Columns.Count;

    /// <summary>Whether it reads from the high end.</summary>
    public bool IsDescending { get; init; }

    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with
    {
        Prefix = ImmutableArray.CreateRange(Prefix, map),
        List = ImmutableArray.CreateRange(List, map),
        Low = Low?.Map(map),
        High = High?.Map(map),
        Pattern = ImmutableArray.CreateRange(Pattern, map),
    };
}

/// <summary>Reads the columns' ordinals from a table function. <c>Name</c> is the name that the query has for it.</summary>
public sealed record TableFunctionNode(
    string Name, TableBody Body, ImmutableArray<BoundExpression> Arguments, ImmutableArray<PlanColumn> Columns)
    : PlanNode(Columns, [])
{
    /// <inheritdoc cref="TableFunction.EstimateRows"/>
    internal Func<SqlValue[], double>? EstimateRows { get; init; }

    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) =>
        this with { Arguments = ImmutableArray.CreateRange(Arguments, map) };
}
