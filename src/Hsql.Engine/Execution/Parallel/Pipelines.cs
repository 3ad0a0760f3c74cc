using Hsql.Engine.Execution.Joins;
using Hsql.Engine.Tables;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Parallel;

/// <summary>One thread's operators, and the cursor at their bottom.</summary>
internal sealed record Pipeline(Operator Root, TableCursor Cursor);

/// <summary>
/// The copies of the operators below a <see cref="GatherNode"/>. They share the hashed side of each join on the way down.
/// </summary>
internal sealed class Pipelines
{
    private readonly GatherNode _gather;
    private readonly TreeContext _tree;
    private readonly HashSet<PlanNode> _spine = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<PlanNode, (Operator Input, JoinTable Table)> _joins = new(ReferenceEqualityComparer.Instance);
    private readonly List<Pipeline> _copies = [];
    private TableCursor? _builtCursor;

    public Pipelines(GatherNode gather, TreeContext tree)
    {
        (_gather, _tree) = (gather, tree);
        for (var node = gather.Inputs[0]; node is not null; node = node.Inputs.FirstOrDefault())
        {
            _spine.Add(node);
        }

        First = new Pipeline(new OperatorBuilder(tree, this).Build(gather.Inputs[0]), _builtCursor!);
    }

    /// <summary>The one that the statement's own thread runs. It alone can run without shared joins.</summary>
    public Pipeline First { get; }

    /// <summary>Hears of each cursor that is built.</summary>
    public void Note(TableScanNode scan, TableCursor cursor) => _builtCursor = _spine.Contains(scan) ? cursor : _builtCursor;

    /// <summary>The hashed side of a join. Only the first pipeline has operators that can load it.</summary>
    public (Operator Input, JoinTable Table) HashedSide(PlanNode join, Func<(Operator, JoinTable)> build) =>
        !_spine.Contains(join) ? build()
        : _joins.TryGetValue(join, out var shared) ? (new NoRowsOperator(), shared.Table)
        : _joins[join] = build();

    /// <summary>Loads each join's table for all threads. Returns false, and holds none, if one is larger than the budget.</summary>
    public bool TryShareJoins()
    {
        if (_joins.Values.All(join => join.Table.TryHold(join.Input)))
        {
            return true;
        }

        Close();
        return false;
    }

    public List<Pipeline> Copies(int count)
    {
        while (_copies.Count < count)
        {
            _copies.Add(new Pipeline(OperatorBuilder.BuildTree(_gather.Inputs[0], _tree.Statement, this), _builtCursor!));
        }

        return _copies[..count];
    }

    public void Close()
    {
        _copies.ForEach(copy => copy.Root.Close());
        foreach (var (_, table) in _joins.Values)
        {
            table.Release();
        }

        First.Root.Close();
    }

    private sealed class NoRowsOperator : Operator
    {
        public override void Open()
        {
            // It has no state.
        }

        public override RowBatch? Next() => null;

        public override void Close()
        {
            // It has no state.
        }
    }
}
