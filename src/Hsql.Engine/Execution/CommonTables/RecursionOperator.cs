using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.CommonTables;

/// <summary>The rows that a recursion found in its last round, and those that it is finding in this one.</summary>
internal sealed class Rounds(SqlKind[] kinds)
{
    public RowBuffer Previous { get; private set; } = new(kinds);

    public RowBuffer Current { get; private set; } = new(kinds);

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

internal sealed class PreviousRoundOperator(Rounds rounds, BufferReader reader) : Operator
{
    public override void Open() => reader.Position = 0;

    public override RowBatch? Next() => reader.Read(rounds.Previous.Rows, rounds.Previous.Count);

    public override void Close() => reader.Position = int.MaxValue;
}
