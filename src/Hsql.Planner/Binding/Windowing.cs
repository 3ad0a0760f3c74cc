using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>The named windows and the window functions of one SELECT.</summary>
internal sealed class Windowing
{
    private readonly Dictionary<string, WindowSpecification> _named = [];
    private readonly List<Window> _windows = [];
    private readonly Dictionary<PlanColumn, FunctionCall> _places = [];

    public Windowing(SyntaxList<NamedWindow> definitions)
    {
        foreach (var definition in definitions)
        {
            if (!_named.TryAdd(definition.Name, Resolve(definition.Window)))
            {
                throw definition.Error(SqlError.MisplacedExpression, $"WINDOW names {definition.Name} twice.");
            }
        }
    }

    /// <summary>The window with all that it takes from the one that it builds on.</summary>
    public WindowSpecification Resolve(WindowSpecification window)
    {
        if (window.BaseName is not { } name)
        {
            return window;
        }

        var named = _named.GetValueOrDefault(name)
            ?? throw window.Error(SqlError.MisplacedExpression, $"Window {name} not found.{Spelling.Suggest(name, _named.Keys)}");
        var conflict = window.PartitionBy.Count > 0 ? "PARTITION BY"
            : window.OrderBy.Count > 0 && named.OrderBy.Count > 0 ? "ORDER BY"
            : window.Frame is not null && named.Frame is not null ? "frame"
            : null;
        return conflict is null
            ? named with { OrderBy = [.. named.OrderBy, .. window.OrderBy], Frame = window.Frame ?? named.Frame }
            : throw window.Error(SqlError.MisplacedExpression, $"A window that builds on {name} cannot replace its {conflict}.");
    }

    /// <summary>The column that holds the call's result. Calls with the same partition and order share one sort.</summary>
    public BoundColumn Add(WindowCall call, List<OrderTerm> partition, List<OrderTerm> order, FunctionCall place)
    {
        List<OrderTerm> terms = [.. partition, .. order];
        if (terms.Select(term => term.Value).Concat(call.Operands).Any(HasWindow))
        {
            throw place.Error(SqlError.MisplacedExpression, $"The window function {place.Name} cannot contain another.");
        }

        var window = _windows.Find(other => other.PartitionWidth == partition.Count && other.Terms.Count == terms.Count
            && terms.Zip(other.Terms).All(pair => pair.First.IsSameAs(pair.Second)));
        if (window is null)
        {
            _windows.Add(window = new Window(terms, partition.Count, []));
        }

        window.Calls.Add(call);
        _places.Add(call.Result, place);
        return new BoundColumn(call.Result);
    }

    public bool HasWindow(BoundExpression expression) => _places.Count > 0 && expression.GetColumns().Any(_places.ContainsKey);

    /// <summary>Adds the results to the rows, which are the groups where there is a <paramref name="grouping"/>.</summary>
    public PlanNode Build(PlanNode rows, Grouping? grouping)
    {
        BoundExpression Lift(BoundExpression value, WindowCall call) => grouping?.Lift(value, _places[call.Result]) ?? value;
        return _windows.Aggregate(rows, (plan, window) => Compute(plan, new Window(
            window.Terms.ConvertAll(term => term with { Value = Lift(term.Value, window.Calls[0]) }),
            window.PartitionWidth,
            window.Calls.ConvertAll(call => call.MapExpressions(value => Lift(value, call))))));
    }

    private static WindowNode Compute(PlanNode input, Window window)
    {
        var columns = input.Columns.ToList();
        var values = columns.ConvertAll(BoundExpression (column) => new BoundColumn(column));
        PlanColumn ColumnOf(BoundExpression value)
        {
            if (value is BoundColumn { Column: var own } && own.Type == value.Type && columns.Contains(own))
            {
                return own;
            }

            values.Add(value);
            columns.Add(PlanColumn.For(value, ""));
            return columns[^1];
        }

        ImmutableArray<SortKey> keys = [.. window.Terms.Select(term => SortKey.For(ColumnOf(term.Value), term))];
        var keyed = columns.Count == input.Columns.Length ? input : new ProjectNode([.. values], [.. columns], [input]);
        return new WindowNode(
            keys[..window.PartitionWidth],
            keys[window.PartitionWidth..],
            [.. window.Calls],
            [.. input.Columns, .. window.Calls.Select(call => call.Result)],
            [keys.IsEmpty ? keyed : new SortNode(keys, null, keyed.Columns, [keyed])]);
    }

    private sealed record Window(List<OrderTerm> Terms, int PartitionWidth, List<WindowCall> Calls);
}
