using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>What a plan or an expression reads and calls, subqueries included.</summary>
public sealed class PlanUsage
{
    private readonly HashSet<(string Schema, string Table, string Column)> _columns = [];
    private readonly SortedSet<string> _functions = new(StringComparer.Ordinal);

    // Plans share subqueries, so each node is visited once.
    private readonly HashSet<PlanNode> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<PlanNode> _pending = [];

    private PlanUsage()
    {
    }

    /// <summary>The columns that are fetched from tables. An index's key need not be, so plan without indexes to learn them all.</summary>
    public IReadOnlyCollection<(string Schema, string Table, string Column)> Columns => _columns;

    /// <summary>The names of the scalar functions.</summary>
    public IReadOnlyCollection<string> Functions => _functions;

    /// <summary>Examines a plan.</summary>
    public static PlanUsage Of(PlanNode plan)
    {
        var usage = new PlanUsage();
        usage.Enqueue(plan);
        return usage.Finish();
    }

    /// <summary>Examines an expression.</summary>
    public static PlanUsage Of(BoundExpression expression)
    {
        var usage = new PlanUsage();
        usage.Visit(expression);
        return usage.Finish();
    }

    private PlanUsage Finish()
    {
        while (_pending.TryDequeue(out var node))
        {
            if (node is TableNode { Table: var table })
            {
                _columns.UnionWith(node.Columns
                    .Where(column => column.Ordinal != PlanColumn.RowIdOrdinal)
                    .Select(column => (table.Schema, table.Name, table.Columns[column.Ordinal].Name)));
            }

            foreach (var expression in node.GetExpressions())
            {
                Visit(expression);
            }

            foreach (var input in node is SharedScanNode scan ? [scan.Query.Plan] : node.Inputs)
            {
                Enqueue(input);
            }
        }

        return this;
    }

    private void Visit(BoundExpression expression)
    {
        foreach (var part in expression.Walk())
        {
            if (part is BoundCall call)
            {
                _functions.Add(call.Function.Name);
            }
            else if (part is BoundSubquery subquery)
            {
                Enqueue(subquery.Plan);
            }
        }
    }

    private void Enqueue(PlanNode node)
    {
        if (_seen.Add(node))
        {
            _pending.Enqueue(node);
        }
    }
}
