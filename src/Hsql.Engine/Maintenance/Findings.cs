using Hsql.Ado;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Maintenance;

/// <summary>What a check or a salvage has to say. It shows stored values, so it is held back until the user is known.</summary>
internal sealed class Findings(Action<string> report)
{
    private const int MostHeld = 100_000;

    private List<string>? _held = [];

    public long Faults { get; private set; }

    /// <summary>Runs work that reads damaged storage, and returns its failure if it has one.</summary>
    public static HsqlException? Attempt(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (HsqlException failure) when (failure.Error == SqlError.Cancelled)
        {
            throw new OperationCanceledException(failure.Message, failure);
        }
        catch (Exception failure) when (failure is HsqlException or IOException or UnauthorizedAccessException)
        {
            return failure as HsqlException ?? Failures.Translate(failure);
        }
    }

    /// <summary>Takes items until they end or fail. A failure of <paramref name="take"/> is thrown, not returned.</summary>
    public static HsqlException? ReadAll<T>(IEnumerable<T> items, Action<T> take)
    {
        using var reader = items.GetEnumerator();
        var hasItem = false;
        Action advance = () => hasItem = reader.MoveNext();
        HsqlException? failure;
        while ((failure = Attempt(advance)) is null && hasItem)
        {
            take(reader.Current);
        }

        return failure;
    }

    public void Fault(string message)
    {
        Faults++;
        if (_held is not { Count: >= MostHeld })
        {
            Note(message);
        }
    }

    /// <summary>Says something that is no fault.</summary>
    public void Note(string message) => (_held is null ? report : _held.Add)(message);

    public void Release()
    {
        var held = _held ?? [];
        _held = null;
        held.ForEach(report);
        if (Faults > held.Count)
        {
            report($"{Faults - held.Count} more faults in the files are not listed.");
        }
    }
}
