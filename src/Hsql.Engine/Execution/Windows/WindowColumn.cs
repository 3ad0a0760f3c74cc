using Hsql.Engine.Execution.Aggregation;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Windows;

/// <summary>Computes one window function. It is given all rows, and then asked for each row's result in turn.</summary>
internal abstract class WindowColumn(RowValues operands, Frame frame)
{
    protected RowValues Operands { get; } = operands;

    protected Frame Frame { get; } = frame;

    public static WindowColumn For(WindowCall call, WindowNode window, EvaluatorBuilder evaluators, StatementContext context)
    {
        var operands = new RowValues(evaluators.Build(call.Operands));
        var frame = new Frame(call.Frame, window.Order.FirstOrDefault(), evaluators);
        if (call.Aggregate is null)
        {
            return new PositionalColumn(call, operands, frame);
        }

        var aggregator = new Aggregator(call.Aggregate, AggregateUse.Window, evaluators, context);
        return aggregator.Accumulator is IMergingAccumulator merging && !frame.OnlyGrows
            ? new SlidingAggregateColumn(aggregator, merging, operands, frame)
            : new RunningAggregateColumn(aggregator, operands, frame, context);
    }

    public void Append(RowBatch batch)
    {
        Operands.Append(batch);
        Frame.Append(batch);
    }

    public abstract SqlValue Evaluate(Partition at);

    public virtual void Clear()
    {
        Operands.Clear();
        Frame.Clear();
    }
}
