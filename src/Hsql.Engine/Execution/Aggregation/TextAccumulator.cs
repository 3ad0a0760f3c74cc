using System.Text;
using Hsql.Engine.Execution.Evaluation;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>STRING_AGG. A separator that is NULL counts as empty.</summary>
internal sealed class TextAccumulator(Evaluator separator) : Accumulator<StringBuilder?>
{
    private const int BuilderBytes = 100;

    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var between = separator.Evaluate() is { IsNull: false } given ? given.AsText : "";
        for (var row = 0; row < groups.Length; row++)
        {
            if (values![row] is not { IsNull: false, AsText: var text })
            {
                continue;
            }

            Payload += sizeof(char) * ((long)between.Length + text.Length);
            if (States[groups[row]] is { } joined)
            {
                ValueLimits.CheckLength((long)joined.Length + between.Length + text.Length);
                joined.Append(between).Append(text);
            }
            else
            {
                States[groups[row]] = new StringBuilder(text);
                Payload += BuilderBytes;
            }
        }
    }

    public override SqlValue Result(int group) => SqlValue.From(States[group]?.ToString());
}
