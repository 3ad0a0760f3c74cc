using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Spilling;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>Keeps the first value of each group.</summary>
internal sealed class AnyValueAccumulator : Accumulator<SqlValue>
{
    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var states = States;
        for (var row = 0; row < groups.Length; row++)
        {
            ref var state = ref states[groups[row]];
            if (state.IsNull)
            {
                state = values![row];
                Payload += Footprint.OfPayload(state.Reference);
            }
        }
    }

    public override SqlValue Result(int group) => States[group];
}
