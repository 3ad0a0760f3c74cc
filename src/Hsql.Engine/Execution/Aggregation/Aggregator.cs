using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>Who asks an <see cref="Aggregator"/> for results.</summary>
internal enum AggregateUse
{
    /// <summary>Once for each group, in order, after all rows.</summary>
    Groups,

    /// <summary>Once, for the only group.</summary>
    Total,

    /// <summary>Again and again while rows are added, so nothing can spill.</summary>
    Window,
}

/// <summary>
/// Feeds one aggregate's operands to its accumulator. Rows wait until their group's result is wanted under ORDER BY, and also once
/// states that grow with their rows have passed the budget.
/// </summary>
internal sealed class Aggregator(AggregateCall call, AggregateUse use, EvaluatorBuilder evaluators, StatementContext context)
{
    private readonly MemoryGrant? _grant = use == AggregateUse.Window ? null : new(context);
    private readonly bool _isOrdered = !call.Order.IsEmpty;
    private DeferredRows? _deferred;
    private bool _defers;
    private int _groups;

    public Accumulator Accumulator { get; } = Accumulator.For(call, use, call.Separator is null ? null : evaluators.Build(call.Separator));

    public void Grow(int groups) => Accumulator.Grow(_groups = groups);

    /// <summary>Adds a batch of the call's <see cref="AggregateCall.Operands"/>.</summary>
    public void Add(ReadOnlySpan<int> groups, ColumnVector[] operands, FewGroups? few = null)
    {
        if (groups.IsEmpty)
        {
            return;
        }

        if (!_defers && (_isOrdered || (Accumulator.GrownBytes is > 0 and var bytes && _grant?.TryHold(bytes) == false)))
        {
            _defers = true;
            _deferred ??= new(call, use, context);
            if (!_isOrdered)
            {
                Accumulator.ExpectSortedValues();
            }
        }

        if (_defers)
        {
            _deferred!.Add(groups, operands);
        }
        else if (few is null)
        {
            Accumulator.Add(groups, operands.Length == 0 ? null : operands[0]);
        }
        else
        {
            Accumulator.Add(few, operands.Length == 0 ? null : operands[0]);
        }
    }

    public void WriteResults(int first, int count, ColumnVector target)
    {
        if (!_defers)
        {
            Accumulator.WriteResults(first, count, target);
            return;
        }

        for (var row = 0; row < count; row++)
        {
            target[row] = Result(first + row);
        }
    }

    public SqlValue Result(int group)
    {
        if (!_defers)
        {
            return Accumulator.Result(group);
        }

        if (use == AggregateUse.Window && _deferred!.HasNewRows)
        {
            Accumulator.Clear();
            Accumulator.Grow(_groups);
        }

        _deferred!.Feed(group, Accumulator);
        var result = Accumulator.Result(group);
        if (use == AggregateUse.Groups)
        {
            Accumulator.Finish(group);
        }

        return result;
    }

    public void Clear()
    {
        Accumulator.Clear();
        _deferred?.Clear();
        _grant?.Release();
        _defers = false;
    }
}
