using System.Numerics;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Physical;

/// <summary>Orders a run of inner joins: greedily, and then exhaustively if the greedy plan costs more than that search.</summary>
internal sealed class JoinOrder(JoinGraph graph, Evidence evidence)
{
    // Up to this many inputs, each is tried as the first. Past it, only the smallest is.
    private const int MostStartsTried = 8;
    private const int MostSearched = 12;

    // What each row of a partial result is taken to cost the joins that follow.
    private const double CarriedRow = 20;

    // What the search itself costs: to begin, and for each way of splitting a set of inputs.
    private const double Search = 20_000;
    private const double SearchedSplit = 5;

    private readonly int _count = graph.Inputs.Count;

    public Estimate Choose()
    {
        var all = Enumerable.Range(0, _count);
        var starts = _count <= MostStartsTried ? all : [all.MinBy(i => graph.Inputs[i].Alone.Rows)];
        var best = starts.Select(Grow).MinBy(tree => tree.Cost)!;
        if (_count is > 2 and <= MostSearched && best.Cost > Search + (Math.Pow(3, _count) * SearchedSplit)
            && SearchAll() is { } searched && searched.Cost < best.Cost)
        {
            best = searched;
        }

        return Build(best, new bool[_count]).Where(graph.Unattached, evidence.Guesses);
    }

    private static double CostOfJoin(Tree left, Tree right, double rows, int keyWidth, double seekCost)
    {
        var (probe, build) = CostModel.BuildsLeft(left.Rows, right.Rows) ? (right, left) : (left, right);
        var hash = right.Cost + CostModel.HashJoin(probe.Rows, build.Rows, rows, keyWidth > 0)
            + (keyWidth > 1 ? CostModel.WideKey(left.Rows + right.Rows) : 0);
        return left.Cost + Math.Min(hash, CostModel.IndexJoin(left.Rows, seekCost, rows));
    }

    private Tree Leaf(int input) => new(graph.Inputs[input].Alone.Rows, graph.Inputs[input].Alone.Cost, null, null, input);

    // Each step adds the connected input that costs least and leaves the fewest rows.
    private Tree Grow(int start)
    {
        var tree = Leaf(start);
        var joined = new bool[_count];
        joined[start] = true;
        for (var step = 1; step < _count; step++)
        {
            var waiting = Enumerable.Range(0, _count).Where(i => !joined[i]);
            var connected = waiting.Where(i => graph.Connects(i, joined)).ToList();
            var candidates = connected.Count > 0 ? connected : [waiting.MinBy(i => graph.Inputs[i].Alone.Rows)];
            tree = candidates.Select(input => Extend(tree, input, joined)).MinBy(next => next.Cost + (next.Rows * CarriedRow))!;
            joined[tree.Right!.Input] = true;
        }

        return tree;
    }

    private Tree Extend(Tree left, int input, bool[] joined)
    {
        var (right, rows) = (Leaf(input), CostModel.Clamp(left.Rows * graph.Growth(input, joined)));
        var cost = CostOfJoin(left, right, rows, graph.KeyWidth(input, joined), graph.SeekCost(input, joined));
        return new(rows, cost, left, right);
    }

    // Dynamic programming over the connected sets of inputs, as bits. Null where they are not all connected.
    private Tree? SearchAll()
    {
        var sets = 1 << _count;
        var (best, rows, linked, keyed) = (new Tree?[sets], new double[sets], new int[sets], new UInt128[sets]);
        var (flags, keyBits) = (new bool[_count], graph.KeyBits());
        for (var set = 1; set < sets; set++)
        {
            var first = BitOperations.TrailingZeroCount(set);
            var rest = set & (set - 1);
            if (rest == 0)
            {
                best[set] = Leaf(first);
                (rows[set], linked[set], keyed[set]) = (best[set]!.Rows, Neighbours(first), keyBits[first]);
                continue;
            }

            rows[set] = Math.Min(rows[rest] * graph.Growth(first, Flag(rest, flags)), 1e200);
            (linked[set], keyed[set]) = (linked[rest] | linked[set ^ rest], keyed[rest] | keyed[set ^ rest]);
            var size = CostModel.Clamp(rows[set]);
            for (var part = (set - 1) & set; part > 0; part = (part - 1) & set)
            {
                if (best[set ^ part] is not { } left || best[part] is not { } right || (linked[set ^ part] & part) == 0)
                {
                    continue;
                }

                var seekCost = right.Left is null ? graph.SeekCost(right.Input, Flag(set ^ part, flags)) : double.PositiveInfinity;
                var cost = CostOfJoin(left, right, size, (int)UInt128.PopCount(keyed[set ^ part] & keyed[part]), seekCost);
                if (best[set] is not { } known || cost < known.Cost)
                {
                    best[set] = new(size, cost, left, right);
                }
            }
        }

        return best[^1];

        static bool[] Flag(int set, bool[] flags)
        {
            for (var i = 0; i < flags.Length; i++)
            {
                flags[i] = (set & (1 << i)) != 0;
            }

            return flags;
        }
    }

    private int Neighbours(int input) => graph.Neighbours(input).Aggregate(0, (set, other) => set | (1 << other));

    // Adds the tree's inputs to the set.
    private Estimate Build(Tree tree, bool[] set)
    {
        var steps = new Stack<Tree>();
        for (; tree.Left is not null; tree = tree.Left)
        {
            steps.Push(tree);
        }

        var plan = graph.Inputs[tree.Input].Alone;
        set[tree.Input] = true;
        foreach (var step in steps)
        {
            var added = new bool[_count];
            var built = Build(step.Right!, added);
            var right = step.Right!.Left is null ? graph.Inputs[step.Right.Input] : new JoinInput(built.Node, built, null, []);
            plan = JoinMethods.Cheapest(plan, right, JoinSides.None, graph.Between(i => set[i], i => added[i]), step.Rows, evidence);
            for (var i = 0; i < _count; i++)
            {
                set[i] |= added[i];
            }
        }

        return plan;
    }

    /// <summary>An order of joining, as numbers alone: one input, or a join of two trees.</summary>
    private sealed record Tree(double Rows, double Cost, Tree? Left, Tree? Right, int Input = -1);
}
