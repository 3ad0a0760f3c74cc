using Hsql.Engine.Execution.CommonTables;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Planner;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution;

/// <summary>Something that an evaluator keeps for one run, and that may be large.</summary>
internal interface IRunCache
{
    void Release();
}

/// <summary>What the builders of one tree of operators and evaluators share.</summary>
internal sealed class TreeContext(StatementContext statement)
{
    private const int LevelsBetweenGuards = 24;

    // Each use of an alias copies its subquery, so nesting can double their number at every level.
    private const int MostSubqueries = 100_000;

    private readonly Dictionary<PlanColumn, Slot> _slots = [];
    private int _depth;
    private int _subqueries;

    public StatementContext Statement => statement;

    public List<IRunCache> Caches { get; } = [];

    public Dictionary<SharedQuery, SharedRows> SharedQueries { get; } = [];

    /// <summary>The values of the subqueries that read nothing outer, by plan, so that each runs once however many read it.</summary>
    public Dictionary<PlanNode, Evaluator> SubqueryValues { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The recursions whose steps are being built, innermost on top.</summary>
    public Stack<Rounds> Recursions { get; } = [];

    /// <summary>Has a cache released when the statement ends.</summary>
    public T Keep<T>(T cache)
        where T : IRunCache
    {
        Caches.Add(cache);
        return cache;
    }

    /// <summary>Where an outer column's present value is kept.</summary>
    public Slot SlotOf(PlanColumn column) =>
        _slots.TryGetValue(column, out var slot) ? slot : _slots[column] = new Slot(column.Type.Kind, Variability.PerBatch);

    /// <summary>Goes one level down, and tells whether the node built there must check the stack when it runs.</summary>
    public bool Descend()
    {
        StackGuard.Check();
        return ++_depth % LevelsBetweenGuards == 0;
    }

    public void Ascend() => _depth--;

    public void CountSubquery()
    {
        if (++_subqueries > MostSubqueries)
        {
            throw SqlError.LimitExceeded.With($"The statement has more than {MostSubqueries} subqueries.");
        }
    }
}
