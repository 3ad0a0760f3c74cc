using System.Globalization;

namespace Hsql.Manager.Querying;

/// <summary>A line of a plan. The numbers are null unless the statement was run, and the time includes that of the inputs.</summary>
internal sealed record PlanStep(string Operation, double? Estimate, double? Rows, double? Loops, double? Milliseconds)
{
    public List<PlanStep> Inputs { get; } = [];

    public double OwnMilliseconds => Math.Max((Milliseconds ?? 0) - Inputs.Sum(input => input.Milliseconds ?? 0), 0);

    /// <summary>Gives the roots. A step's inputs are the lines below it that are indented further.</summary>
    public static PlanStep[] Parse(IEnumerable<SqlValue[]> rows)
    {
        List<PlanStep> roots = [];
        var open = new Stack<(int Indent, List<PlanStep> Inputs)>([(-1, roots)]);
        foreach (var row in rows)
        {
            var line = row[0].AsText;
            var indent = line.Length - line.TrimStart(' ').Length;
            while (open.Peek().Indent >= indent)
            {
                open.Pop();
            }

            var step = new PlanStep(line[indent..], Number(row, 1), Number(row, 2), Number(row, 3), Number(row, 4));
            open.Peek().Inputs.Add(step);
            open.Push((indent, step.Inputs));
        }

        return [.. roots];
    }

    private static double? Number(SqlValue[] row, int i) =>
        i < row.Length && !row[i].IsNull ? double.Parse(SqlText.Format(row[i]), CultureInfo.InvariantCulture) : null;
}
