using Hsql.Functions;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>Runs an aggregate that the host provides.</summary>
internal sealed class CustomAccumulator(CustomAggregate aggregate) : Accumulator<IAggregateState?>
{
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        for (var row = 0; row < groups.Length; row++)
        {
            if (!values!.Nulls[row])
            {
                StateOf(groups[row]).Add(values[row]);
            }
        }
    }

    public override SqlValue Result(int group) => StateOf(group).GetResult();

    private IAggregateState StateOf(int group) => States[group] ??= aggregate.Start();
}
