using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Aggregation;
using Hsql.Engine.Execution.CommonTables;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Joins;
using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Execution.Parallel;
using Hsql.Engine.Execution.Sorting;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Execution.Windows;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Planner;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution;

/// <summary>Turns a physical plan into operators.</summary>
internal sealed class OperatorBuilder(TreeContext tree, Pipelines? pipelines = null)
{
    private StatementContext Context => tree.Statement;

    public static Operator Build(PlanNode plan, StatementContext context) => BuildTree(plan, context, pipelines: null);

    public static Operator BuildTree(PlanNode plan, StatementContext context, Pipelines? pipelines)
    {
        var tree = new TreeContext(context);
        var root = new OperatorBuilder(tree, pipelines).Build(plan);
        return tree.Caches.Count == 0 ? root : new ReleasingOperator(root, [.. tree.Caches]);
    }

    public Operator Build(PlanNode node)
    {
        var needsGuard = tree.Descend();
        var result = node switch
        {
            TableScanNode scan => BuildScan(scan, scan),
            SourceScanNode scan => new SourceScanOperator(scan, HasRowId(scan), WithoutRow().Build(scan.Operands), Context),
            GatherNode gather => new GatherOperator(new Pipelines(gather, tree), gather.Parts, Kinds(node.Columns), Context),
            IndexSeekNode seek => BuildSeek(seek),
            ValuesNode values => BuildValues(values),
            TableFunctionNode call => new TableFunctionOperator(
                call.Body, [.. call.Columns.Select(column => column.Ordinal)], WithoutRow().Build(call.Arguments), Context),
            FilterNode { Inputs: [TableScanNode { Hints.IsEmpty: false } scan] } filter when TableCursor.FiltersExactly(scan.Table) =>
                BuildExactScan(scan, ExactScan.Of(filter, scan), filter.Columns),
            FilterNode filter => new FilterOperator(Build(node.Inputs[0]), Over(node).Build(filter.Condition), Picker(node)),
            ProjectNode project => BuildProjection(project),
            AggregateNode groups => BuildAggregate(groups),
            SortNode sort => BuildSort(sort),
            LimitNode limit => new LimitOperator(Build(node.Inputs[0]), BuildWindow(limit.Window), new RowBatch(Kinds(node.Columns))),
            HashJoinNode join => BuildHashJoin(join),
            LateralJoinNode join => BuildLateralJoin(join),
            LookupNode lookup => BuildLookup(lookup),
            WindowNode window when RankingOperator.Serves(window) => new RankingOperator(Build(node.Inputs[0]), window),
            WindowNode window => BuildWindowFunctions(window),
            SharedScanNode scan => new SharedScanOperator(Share(scan.Query), WithoutRow().Build(scan.Arguments)),
            RecursionNode recursion => BuildRecursion(recursion),
            PreviousRoundNode => new PreviousRoundOperator(tree.Recursions.Peek()),
            UnionAllNode => new UnionAllOperator([.. node.Inputs.Select(Build)]),
            SetMatchNode match => BuildSetMatch(match),
            _ => throw new ArgumentException($"{node.GetType().Name} is not part of a physical plan.", nameof(node)),
        };
        tree.Ascend();
        result = Context.Profile?.Watch(node, result) ?? result;
        return needsGuard ? new StackGuardOperator(result) : result;
    }

    private static SqlKind[] Kinds(IEnumerable<PlanColumn> columns) => [.. columns.Select(column => column.Type.Kind)];

    private static ColumnPicker Picker(PlanNode node) => new(node.Columns, node.Inputs[0].Columns);

    private static SqlType[] Types(IEnumerable<PlanColumn> columns) => [.. columns.Select(column => column.Type)];

    private static bool HasRowId(TableNode node) => node.Columns is [.., { Ordinal: PlanColumn.RowIdOrdinal }];

    private static int[] Ordinals(TableNode node) => [.. node.Columns.SkipLast(HasRowId(node) ? 1 : 0).Select(column => column.Ordinal)];

    private EvaluatorBuilder Over(PlanNode node, int input = 0) => new(tree, node.Inputs[input].Columns);

    private EvaluatorBuilder WithoutRow() => new(tree, []);

    private WindowEvaluator BuildWindow(RowWindow window) => new(WithoutRow().Build(window.Offset), WithoutRow().Build(window.Count));

    private ScanOperator BuildScan(TableScanNode scan, TableScanNode read)
    {
        var cursor = new TableCursor(Context, scan.Table, Ordinals(read), HasRowId(read));
        pipelines?.Note(scan, cursor);
        return new(cursor, scan.Hints, WithoutRow().Build(scan.Hints.Select(hint => hint.Value)));
    }

    private Operator BuildExactScan(TableScanNode node, ExactScan exact, ImmutableArray<PlanColumn> wanted)
    {
        Operator scan = BuildScan(node, exact.Scan);
        scan = Context.Profile?.Watch(node, scan) ?? scan;
        var read = exact.Scan.Columns;
        return exact.Condition is null && read.SequenceEqual(wanted) ? scan : new FilterOperator(
            scan,
            exact.Condition is null ? new ConstantEvaluator(SqlValue.From(true), SqlKind.Boolean)
                : new EvaluatorBuilder(tree, read).Build(exact.Condition),
            new ColumnPicker(wanted, read));
    }

    private SeekOperator BuildSeek(IndexSeekNode seek) =>
        new(new IndexCursor(Context, seek.Table, seek.Index, Ordinals(seek), HasRowId(seek)), seek, WithoutRow(), Context);

    private ValuesOperator BuildValues(ValuesNode values)
    {
        var evaluators = WithoutRow();
        return new([.. values.Rows.Select(row => evaluators.Build(row))], new RowBatch(Kinds(values.Columns)), Context);
    }

    private ProjectOperator BuildProjection(ProjectNode project) => new(
        Build(project.Inputs[0]),
        Over(project).BuildInOrder(project.Values),
        [.. project.Values.Select(value => value.IsVolatile)]);

    private Operator BuildAggregate(AggregateNode node)
    {
        // About what an accumulator keeps for a group.
        const int StateBytes = 32;
        var input = Build(node.Inputs[0]);
        var values = new KeyEvaluator(Over(node).BuildInOrder(node.Keys.Concat(node.Aggregates.SelectMany(call => call.Operands))));
        var keys = Types(node.Columns.Take(node.Keys.Length));
        var table = new BoundedKeyTable(keys, [values.Kinds], node.Aggregates.Length * StateBytes, Context);
        var output = new RowBatch(Kinds(node.Columns));
        var use = node.Keys.IsEmpty ? AggregateUse.Total : AggregateUse.Groups;
        var aggregates = node.Aggregates
            .Select(call => (new Aggregator(call, use, WithoutRow(), Context), new ColumnVector[call.Operands.Length]));
        return node is { Aggregates.IsEmpty: true, Keys.IsEmpty: false }
            ? new DistinctOperator(input, values, table, output)
            : new AggregateOperator(input, values, table, [.. aggregates], output);
    }

    private SetMatchOperator BuildSetMatch(SetMatchNode match)
    {
        var keys = new BoundedKeyTable(Types(match.Columns), [Kinds(match.Columns), Kinds(match.Columns)], sizeof(long), Context);
        return new(Build(match.Inputs[0]), Build(match.Inputs[1]), keys, match);
    }

    private SortOperator BuildSort(SortNode sort)
    {
        var columns = sort.Inputs[0].Columns;
        var window = sort.Window is null ? null : BuildWindow(sort.Window);
        var sorter = new ExternalSorter(Kinds(columns), new RowOrder(sort.Keys, columns), new MemoryGrant(Context), Context);
        return new(Build(sort.Inputs[0]), sorter, window, Picker(sort));
    }

    private HashJoinOperator BuildHashJoin(HashJoinNode join)
    {
        var (left, right) = (join.Inputs[0].Columns, join.Inputs[1].Columns);
        JoinCondition? condition = null;
        if (join.Condition is { } test)
        {
            ImmutableArray<PlanColumn> read = [.. test.GetColumns().Intersect(left.Concat(right))];
            condition = new JoinCondition(new EvaluatorBuilder(tree, read).Build(test), new PairPicker(read, left, right));
        }

        var probeKeys = new KeyEvaluator(Over(join).Build(join.Keys.Select(key => key.Left)));
        var probed = Build(join.Inputs[0]);
        var (hashed, table) = pipelines?.HashedSide(join, BuildHashed) ?? BuildHashed();
        return new(probed, hashed, probeKeys, table, condition, join, Context);

        (Operator, JoinTable) BuildHashed() => (new OperatorBuilder(tree).Build(join.Inputs[1]), BuildJoinTable(join.Keys, right));
    }

    private JoinTable BuildJoinTable(ImmutableArray<JoinKey> keys, ImmutableArray<PlanColumn> columns) => new(
        Kinds(columns),
        new KeyEvaluator(new EvaluatorBuilder(tree, columns).Build(keys.Select(key => key.Right))),
        KeyTable.For([.. keys.Select(key => key.Right.Type with { Collation = key.Collation })]),
        new MemoryGrant(Context));

    private LookupOperator BuildLookup(LookupNode lookup)
    {
        var probe = new KeyEvaluator(WithoutRow().Build(lookup.Keys.Select(key => key.Left)));
        var table = BuildJoinTable(lookup.Keys, lookup.Columns);
        Collation[] collations = [.. lookup.Keys.Select(key => key.Collation)];
        return tree.Keep(new LookupOperator(Build(lookup.Inputs[0]), table, collations, probe, Picker(lookup), Context));
    }

    private WindowOperator BuildWindowFunctions(WindowNode window) => new(
        Build(window.Inputs[0]),
        window,
        [.. window.Calls.Select(call => WindowColumn.For(call, window, Over(window), Context))],
        Context);

    private SharedRows Share(SharedQuery query) => tree.SharedQueries.GetValueOrDefault(query) ?? (tree.SharedQueries[query] =
        tree.Keep(new SharedRows(Build(query.Plan), Kinds(query.Plan.Columns), [.. query.Correlations.Select(tree.SlotOf)], Context)));

    private RecursionOperator BuildRecursion(RecursionNode node)
    {
        var anchor = Build(node.Inputs[0]);
        tree.Recursions.Push(new Rounds(Kinds(node.Columns), Context));
        var step = Build(node.Inputs[1]);
        var seen = node.IsDistinct ? KeyTable.For(Types(node.Columns)) : null;
        return new(anchor, step, tree.Recursions.Pop(), seen, new RowBatch(Kinds(node.Columns)), Context);
    }

    private LateralJoinOperator BuildLateralJoin(LateralJoinNode join) => new(
        Build(join.Inputs[0]),
        Build(join.Inputs[1]),
        [.. join.Correlations.Select(column => (join.Inputs[0].Columns.IndexOf(column), tree.SlotOf(column)))],
        join,
        Context);

    /// <summary>Checks the stack while a tree runs, which may be on a thread with less of it than the one that built the tree.</summary>
    private sealed class StackGuardOperator(Operator input) : Operator
    {
        public override void Open()
        {
            StackGuard.Check();
            input.Open();
        }

        public override RowBatch? Next()
        {
            StackGuard.Check();
            return input.Next();
        }

        // Closing follows errors, so it cannot refuse. It goes on with the stack of a new thread.
        public override void Close()
        {
            if (RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                input.Close();
                return;
            }

            Task.Factory.StartNew(input.Close, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .GetAwaiter()
                .GetResult();
        }
    }

    /// <summary>Empties the evaluators' caches when the statement ends.</summary>
    private sealed class ReleasingOperator(Operator input, IRunCache[] caches) : Operator
    {
        public override void Open() => input.Open();

        public override RowBatch? Next() => input.Next();

        public override void Close()
        {
            input.Close();
            Array.ForEach(caches, cache => cache.Release());
        }
    }
}
