using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.CommonTables;

/// <summary>The rows that a recursion found in its last round, and those that it is finding in this one.</summary>
internal sealed class Rounds(SqlKind[] kinds, StatementContext context)
{
    public RowSpool Previous { get; private set; } = new(kinds, context);

    public RowSpool Current { get; private set; } = new(kinds, context);

    public void Advance()
    {
        (Previous, Current) = (Current, Previous);
        Current.Clear();
    }

    public void Clear()
    {
        Previous.Clear();
        Current.Clear();
    }
}

/// <summary>Gives each row as soon as it is found, so a limit above ends an endless recursion. Under UNION it keeps those seen.</summary>
internal sealed class RecursionOperator(
    Operator anchor, Operator step, Rounds rounds, KeyTable? seen, RowBatch unseen, StatementContext context) : Operator
{
    private Operator? _running;
    private int[] _numbers = [];

    public override void Open()
    {
        Close();
        (_running = anchor).Open();
    }

    public override RowBatch? Next()
    {
        while (_running is not null)
        {
            context.ThrowIfInterrupted();
            if (_running.Next() is not { } batch)
            {
                rounds.Advance();
                _running = rounds.Previous.Count > 0 ? step : null;
                _running?.Open();
            }
            else if (Unseen(batch) is { Count: > 0 } found)
            {
                rounds.Current.Append(found);
                return found;
            }
        }

        return null;
    }

    public override void Close()
    {
        _running = null;
        anchor.Close();
        step.Close();
        rounds.Clear();
        seen?.Clear();
    }

    private RowBatch Unseen(RowBatch batch)
    {
        if (seen is null)
        {
            return batch;
        }

        var known = seen.Count;
        seen.Add(batch.Columns, Scratch.Take(ref _numbers, batch.Count));
        unseen.Reset(seen.Count - known);
        seen.CopyKeys(known, unseen);
        return unseen;
    }
}

internal sealed class PreviousRoundOperator(Rounds rounds) : Operator
{
    // The two spools take turns.
    private readonly RowSpool _first = rounds.Previous;
    private readonly SpoolReader[] _readers = [new(rounds.Previous), new(rounds.Current)];

    private SpoolReader Reader => _readers[rounds.Previous == _first ? 0 : 1];

    public override void Open() => Reader.Open();

    public override RowBatch? Next() => Reader.Next();

    public override void Close() => Reader.Close();
}
