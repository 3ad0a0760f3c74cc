using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Physical;

/// <summary>Orders a run of inner joins greedily: each step adds the connected input that costs least and leaves the fewest rows.</summary>
internal sealed class JoinOrder
{
    // Up to this many inputs, each is tried as the first. Past it, only the smallest is.
    private const int MostStartsTried = 8;

    // What each row of a partial result is taken to cost the joins that follow.
    private const double CarriedRow = 20;

    private readonly List<JoinInput> _inputs;
    private readonly List<BoundExpression> _unattached = [];
    private readonly List<Edge>[] _edges;

    public JoinOrder(List<JoinInput> inputs, List<BoundExpression> conjuncts)
    {
        _inputs = inputs;
        _edges = [.. inputs.Select(_ => new List<Edge>())];
        var owners = inputs.SelectMany((input, i) => input.Alone.Node.Columns.Select(column => (column, i))).ToDictionary();
        foreach (var conjunct in conjuncts)
        {
            var edge = new Edge(conjunct, [.. conjunct.GetColumns().Where(owners.ContainsKey).Select(column => owners[column]).Distinct()]);
            if (edge.Inputs.Length < 2 || conjunct.IsVolatile)
            {
                _unattached.Add(conjunct);
                continue;
            }

            foreach (var input in edge.Inputs)
            {
                _edges[input].Add(edge);
            }
        }
    }

    public Estimate Choose()
    {
        var all = Enumerable.Range(0, _inputs.Count);
        var starts = _inputs.Count <= MostStartsTried ? all : [all.MinBy(i => _inputs[i].Alone.Rows)];
        return starts.Select(Grow).MinBy(plan => plan.Cost)!.Where(_unattached);
    }

    private Estimate Grow(int start)
    {
        var plan = _inputs[start].Alone;
        var joined = new bool[_inputs.Count];
        joined[start] = true;
        for (var step = 1; step < _inputs.Count; step++)
        {
            var waiting = Enumerable.Range(0, _inputs.Count)
                .Where(i => !joined[i])
                .Select(i => (Input: i, On: Connecting(i, joined)))
                .ToList();
            var connected = waiting.FindAll(candidate => candidate.On.Count > 0);
            var candidates = connected.Count > 0 ? connected : [waiting.MinBy(candidate => _inputs[candidate.Input].Alone.Rows)];
            (var next, plan) = candidates
                .Select(candidate => (candidate.Input, Plan: Join(plan, candidate.Input, candidate.On)))
                .MinBy(choice => choice.Plan.Cost + (choice.Plan.Rows * CarriedRow));
            joined[next] = true;
        }

        return plan;
    }

    private Estimate Join(Estimate plan, int input, List<BoundExpression> on) =>
        JoinMethods.Cheapest(plan, _inputs[input], JoinSides.None, on);

    private List<BoundExpression> Connecting(int input, bool[] joined) =>
        [.. _edges[input].Where(edge => edge.Inputs.All(other => other == input || joined[other])).Select(edge => edge.Condition)];

    private sealed record Edge(BoundExpression Condition, int[] Inputs);
}
