namespace Hsql.Storage.Testing;

/// <summary>A new table and what is done to it.</summary>
internal sealed class Case<TSubject>(string table, Func<TSubject> open, IReadOnlyList<Step<TSubject>> steps)
    where TSubject : IDisposable
{
    private const int MostStepsShown = 30;

    private int _stepsRun = steps.Count;

    /// <summary>Runs the steps, and gives the first breach.</summary>
    public StoreContractException? Run()
    {
        var rule = Rules.Create;
        StoreContractException? breach = null;
        try
        {
            using var subject = open();
            for (_stepsRun = 0; breach is null && _stepsRun < steps.Count; _stepsRun++)
            {
                breach = Try(steps[_stepsRun], subject);
            }

            rule = Rules.Apart;
        }
        catch (Exception failure)
        {
            // A table that is already broken may well fail to be dropped too.
            breach ??= StoreContractException.From(failure, rule);
        }

        return breach;
    }

    /// <summary>The steps that ran, less a half, a quarter and so on down to one step; then with one step made simpler.</summary>
    public IEnumerable<Case<TSubject>> Smaller()
    {
        var ran = steps.Take(_stepsRun).ToArray();
        for (var size = Math.Max(ran.Length / 2, 1); size > 0; size /= 2)
        {
            for (var start = 0; start + size <= ran.Length; start += size)
            {
                yield return new(table, open, [.. ran[..start], .. ran[(start + size)..]]);
            }
        }

        for (var i = 0; i < ran.Length; i++)
        {
            foreach (var simpler in ran[i].Simpler)
            {
                yield return new(table, open, [.. ran[..i], simpler, .. ran[(i + 1)..]]);
            }
        }
    }

    public override string ToString()
    {
        var left = Math.Max(_stepsRun - MostStepsShown, 0);
        var lines = steps.Take(_stepsRun).Skip(left).Select(step => step.Text());
        lines = left > 0 ? lines.Prepend($"({left} earlier steps)") : lines;
        return string.Join("\n  ", lines.Prepend($"The smallest case found, on a table of {table}:"));
    }

    private static StoreContractException? Try(Step<TSubject> step, TSubject subject)
    {
        try
        {
            step.Run(subject);
            return null;
        }
        catch (Exception failure)
        {
            return StoreContractException.From(failure, step.Rule);
        }
    }
}
