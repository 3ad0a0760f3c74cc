using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Statistics;

/// <summary>What the planning of one statement may learn from its tables and parameters, and the record of what it relied on.</summary>
internal sealed class Evidence
{
    /// <summary>A statement whose tables are all this small is quick under any plan.</summary>
    public const int SmallTable = 1000;

    /// <summary>So few rows that no choice about them is worth a sample.</summary>
    public const int FewRows = FewEntries.Limit;

    // Plans are cached while tables grow, and a plan that suits a hundred rows is never slow on fewer.
    private const double FewestAssumedRows = 100;

    private readonly SqlValue[]? _parameters;
    private readonly bool _hasLargeTable;
    private readonly Dictionary<IPlannerStatistics, PlanAssumption> _tables = [];
    private readonly Dictionary<BoundExpression, PlanAssumption> _conditions = new(ReferenceEqualityComparer.Instance);
    private readonly List<PlanAssumption> _seeks = [];
    private Evidence? _origin;
    private readonly Dictionary<(IPlannerIndex Index, BoundExpression First), PlanAssumption> _counts = [];
    private readonly Evidence? _precise;
    private bool _hasChoice;

    private Evidence(bool hasLargeTable, SqlValue[]? parameters) => (_hasLargeTable, _parameters) = (hasLargeTable, parameters);

    private Evidence(Evidence precise)
        : this(precise._hasLargeTable, precise._parameters) =>
        (_precise, _tables, _conditions, _seeks, _counts) =
            (precise, precise._tables, precise._conditions, precise._seeks, precise._counts);

    /// <summary>The same evidence from small samples, which are enough to tell that a statement reads few rows.</summary>
    public Evidence Rough => _parameters is null || _precise is not null ? this : field ??= new(this);

    /// <summary>The same statement's evidence without any reading: table sizes and unique keys.</summary>
    public Evidence Guesses => _parameters is null ? this : field ??= new(_hasLargeTable, null) { _origin = this };

    /// <summary>Nothing, where the estimates decided nothing.</summary>
    public ImmutableArray<PlanAssumption> Assumptions =>
        _hasChoice ? [.. _tables.Values, .. _conditions.Values, .. _seeks, .. _counts.Values] : [];

    /// <summary>Without parameters the plan is not going to run, and no table is read for it.</summary>
    public static Evidence For(StatementPlan statement, SqlValue[]? parameters)
    {
        var hasLargeTable = statement.Tables.Any(table => table.EstimatedRows > SmallTable);
        return new(hasLargeTable, hasLargeTable ? parameters : null);
    }

    public double Rows(IPlannerTable table) =>
        Math.Max(table.EstimatedRows, _hasLargeTable && table.Source is null ? 1 : FewestAssumedRows);

    /// <summary>The rows that a function unpacks from the present parameters, if it can tell.</summary>
    public double? Rows(TableFunctionNode call)
    {
        if (_parameters is null || call is not { EstimateRows: not null, Arguments: [var first, ..] }
            || !call.Arguments.All(Peek.IsPossible))
        {
            return _origin?.Rows(call);
        }

        var rows = SimilarLength.Of(call, _parameters);
        _conditions[first] = new SimilarLength(call, rows);
        NoteChoice();
        return rows;
    }

    /// <summary>The evidence to consult about so many rows.</summary>
    public Evidence About(double rows) => rows <= FewRows ? Guesses : this;

    /// <summary>Notes that another estimate would have given another plan.</summary>
    public void NoteChoice() => (_precise ?? this)._hasChoice = true;

    public ColumnStatistics? Of(PlanColumn column) =>
        column is { Table: { } table, Ordinal: not PlanColumn.RowIdOrdinal } ? Of(table, column.Ordinal) : null;

    public ColumnStatistics? Of(IPlannerTable table, int ordinal)
    {
        if (_parameters is null || table.Statistics is not { } statistics)
        {
            return null;
        }

        _tables.TryAdd(statistics, new FreshStatistics(statistics));
        return statistics.GetColumn(ordinal, isRough: _precise is not null);
    }

    /// <summary>The share of a table that a test keeps with the present parameters.</summary>
    public double Measure(ColumnTest test, IPlannerTable table, IReadOnlyList<BoundExpression> conditions)
    {
        var share = test.Share(_parameters);

        // A small table's few rows are multiplied by its joins, so there every row counts.
        var rows = Rows(table);
        var least = (rows > SmallTable ? FewRows / 4 : 1) / rows;
        var canDiffer = test.Shares.Most > 2 * Math.Max(test.Shares.Least, least);
        if (canDiffer && conditions.Any(condition => condition.Walk().Any(part => part is BoundParameter)))
        {
            _conditions[conditions[0]] = new SimilarShare(test, share, least);
        }

        return share;
    }

    /// <summary>Whether an index can serve a pattern. Even a guess looks, since without a prefix the seek reads the whole index.</summary>
    public bool HasPrefix(BoundLike like)
    {
        if (_parameters is null || !like.Operands.Skip(1).All(Peek.IsPossible))
        {
            return _origin?.HasPrefix(like) == true;
        }

        var hasPrefix = SamePatternKind.HasPrefix(like, _parameters);
        _seeks.Add(new SamePatternKind(like, hasPrefix));
        NoteChoice();
        return hasPrefix;
    }

    /// <summary>The rows of a seek, if its index says that they are few.</summary>
    public int? CountFew(IndexSeekNode seek)
    {
        if (_parameters is null || seek.Table is not { EstimatedRows: > SmallTable, Statistics: { } statistics }
            || !seek.NullKeys.IsEmpty || !seek.Pattern.IsEmpty || !seek.GetExpressions().All(Peek.IsPossible))
        {
            return null;
        }

        var entries = new FewEntries(seek, statistics);
        var count = entries.Count(_parameters);
        if (count is not null)
        {
            _counts[(seek.Index, seek.GetExpressions()[0])] = entries;
            NoteChoice();
        }

        return count;
    }
}
