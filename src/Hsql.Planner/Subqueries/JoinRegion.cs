using Hsql.Planner.Expressions;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;
using Hsql.Planner.Rules;

namespace Hsql.Planner.Subqueries;

/// <summary>A run of inner joins with the filters on their inputs. It chooses where and how to test each subquery.</summary>
internal sealed class JoinRegion
{
    /// <summary>Each choice plans the joins again, so the conditions after this many stay as they are.</summary>
    public const int MostChoices = 8;

    private const int NoInput = -1;

    private readonly SubqueryPlanning _planning;
    private readonly List<(PlanNode Node, List<BoundExpression> Conjuncts)> _inputs = [];
    private readonly List<BoundExpression> _on = [];
    private readonly List<Choice> _choices = [];

    public JoinRegion(PlanNode root, Func<PlanNode, PlanNode> prepareInput, SubqueryPlanning planning)
    {
        _planning = planning;
        AsWritten = Collect(root, prepareInput);
        for (var i = 0; i < _inputs.Count; i++)
        {
            TakeChoices(_inputs[i].Conjuncts, i);
        }

        TakeChoices(_on, NoInput);
    }

    private enum Place
    {
        AfterJoins,
        AtInput,
        AmongJoins,
    }

    public PlanNode AsWritten { get; }

    public bool HasChoices => _choices.Count > 0;

    /// <summary>Starts with every condition after the joins, and moves each in turn to where the whole costs least.</summary>
    public Estimate Choose()
    {
        // A join's condition that can fail must not meet rows that the filters would have dropped.
        var isFree = _on.TrueForAll(Totality.IsTotal);
        Place[] places = [.. _choices.Select(choice => isFree || choice.Input == NoInput ? Place.AfterJoins : Place.AtInput)];
        var best = Build(places);
        for (var i = 0; i < places.Length && isFree; i++)
        {
            foreach (var place in OtherPlaces(_choices[i]))
            {
                Place[] tried = [.. places[..i], place, .. places[(i + 1)..]];
                if (Build(tried) is var plan && _planning.Catalog.CostOf(plan) < _planning.Catalog.CostOf(best))
                {
                    (best, places) = (plan, tried);
                }
            }
        }

        // A union above matches columns by position.
        return best.Node is FilterNode or JoinNode ? best with { Node = best.Node with { Columns = AsWritten.Columns } } : best;
    }

    private PlanNode Collect(PlanNode node, Func<PlanNode, PlanNode> prepareInput)
    {
        if (node is LogicalJoin { Preserved: JoinSides.None } join)
        {
            _on.AddRange(Conjuncts.Split(join.Condition));
            return node.MapInputs(input => Collect(input, prepareInput));
        }

        var filter = node as FilterNode;
        var rows = prepareInput(filter?.Inputs[0] ?? node);
        _inputs.Add((rows, Conjuncts.Split(filter?.Condition)));
        return filter is null ? rows : filter with { Inputs = [rows] };
    }

    // A filter tests its subqueries in order, so those before one that can fail stay to guard it.
    private void TakeChoices(List<BoundExpression> conjuncts, int input)
    {
        var first = conjuncts.FindLastIndex(conjunct => conjunct.HasSubquery() && !conjunct.IsTotal());
        var position = 0;
        conjuncts.RemoveAll(conjunct => position++ >= first && TryAddChoice(conjunct, input));
    }

    private bool TryAddChoice(BoundExpression condition, int input)
    {
        if (_choices.Count == MostChoices || !condition.HasSubquery() || condition.IsVolatile)
        {
            return false;
        }

        var choice = new Choice(condition, input, SemiJoin.TryCreate(condition, _planning), _planning.GroupedJoinsIn([condition]));
        var isChoice = choice.Semi is not null || choice.Aggregates.Count > 0;
        _choices.AddRange(isChoice ? [choice] : []);
        return isChoice;
    }

    // Among the joins, a subquery's keys can drive an index. That changes the order of the rows, which small tables keep.
    private Place[] OtherPlaces(Choice choice)
    {
        var isLarge = _inputs.Exists(input => input.Node is LogicalScan { Table.EstimatedRows: > KeyOrderListing.MaxRows });
        Place[] atInput = _inputs.Count > 1 ? [Place.AtInput] : [];
        return choice.Semi is { IsPlainMembership: true } && isLarge ? [.. atInput, Place.AmongJoins] : atInput;
    }

    private Estimate Build(Place[] places)
    {
        List<PlanNode> inputs = [.. _inputs.Select(input => input.Node.Where(input.Conjuncts))];
        List<BoundExpression> on = [.. _on];
        foreach (var (choice, place) in _choices.Zip(places))
        {
            if (place == Place.AmongJoins)
            {
                var (keys, equalities) = choice.Semi!.DistinctKeys();
                inputs.Add(keys);
                on.AddRange(equalities);
            }
            else if (place == Place.AtInput && choice.Input == NoInput)
            {
                on.Add(choice.Condition);
            }
            else if (place == Place.AtInput)
            {
                inputs[choice.Input] = new PlannedNode(Apply(_planning.Plan(inputs[choice.Input]), choice));
            }
        }

        var joined = _planning.Plan(SubqueryPlanning.Join(inputs, on));
        return _choices.Where((_, i) => places[i] == Place.AfterJoins).Aggregate(joined, Apply);
    }

    private Estimate Apply(Estimate outer, Choice choice)
    {
        var condition = choice.Condition;
        if (choice.Semi?.Apply(outer).ToList() is { } joins)
        {
            return _planning.Cheapest([.. joins, new(outer.Node.Where(condition), joins[0].Rows, outer.Cost + outer.Rows)]);
        }

        var best = outer.Where([condition], _planning.Evidence.Guesses);
        foreach (var aggregate in choice.Aggregates)
        {
            var (joined, replace) = aggregate.Apply(outer);
            var rewritten = replace(condition);
            var plan = new Estimate(joined.Node.Where(rewritten), best.Rows, joined.Cost + joined.Rows);
            if (_planning.Catalog.CostOf(plan) < _planning.Catalog.CostOf(best))
            {
                (best, outer, condition) = (plan, joined, rewritten);
            }
        }

        return best;
    }

    private sealed record Choice(BoundExpression Condition, int Input, SemiJoin? Semi, List<GroupedJoin> Aggregates);
}
