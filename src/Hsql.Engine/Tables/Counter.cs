using Hsql.Engine.Transactions;
using Hsql.Journaling;

namespace Hsql.Engine.Tables;

/// <summary>The position of an identity column or sequence. It stands outside transactions: a rollback gives no number back.</summary>
internal sealed class Counter(int id, long start, long increment)
{
    private long _next = start;
    private volatile Restarted? _restarted;
    private bool _isUnlogged;

    public int Id { get; } = id;

    public long Increment { get; } = increment;

    public long Next
    {
        get => Volatile.Read(ref _next);
        set => Volatile.Write(ref _next, value);
    }

    /// <summary>The position for a checkpoint, which must not show a restart that may still be rolled back.</summary>
    public long Committed => _restarted is { Change.IsPending: true } restarted ? restarted.Before : Next;

    /// <summary>A counter that is past every value which a snapshot has, even if this one has been restarted since.</summary>
    public Counter Copy(in Snapshot snapshot)
    {
        var next = Next;
        var isRestarted = _restarted is var restarted && restarted is { Change.IsUndone: false } && !snapshot.Sees(restarted.Change);
        return new(Id, isRestarted ? restarted!.Before : next, Increment);
    }

    public long Take() => Interlocked.Add(ref _next, Increment) - Increment;

    /// <summary>Moves it, unless another thread just has.</summary>
    public bool TryMove(long from, long to) => Interlocked.CompareExchange(ref _next, to, from) == from;

    /// <summary>The number in an identity column, or null for a DECIMAL that no counter reaches.</summary>
    public static long? NumberOf(in SqlValue value) => value.Kind != SqlKind.Decimal ? value.AsInt64
        : Math.Abs(SqlConvert.To(value, SqlKind.Double).AsDouble) < long.MaxValue ? SqlConvert.To(value, SqlKind.BigInt).AsInt64
        : null;

    /// <summary>Moves on past a value that the user supplied, so that it is not handed out later.</summary>
    public void Pass(in SqlValue supplied)
    {
        if (NumberOf(supplied) is not { } value)
        {
            return;
        }

        var after = (long)Int128.Clamp((Int128)value + Increment, long.MinValue, long.MaxValue);
        for (var next = Next; next != after && (Increment > 0 ? value >= next : value <= next);)
        {
            next = Interlocked.CompareExchange(ref _next, after, next);
        }
    }

    public void WriteTo(IChangeSink sink) => sink.SetCounter(Id, Next);

    /// <summary>Notes whether the log has yet to learn of a move, and returns whether that is news.</summary>
    public bool SetUnlogged(bool isUnlogged) => Interlocked.Exchange(ref _isUnlogged, isUnlogged) != isUnlogged;

    /// <summary>The one move that a rollback takes back.</summary>
    public void Restart(Transaction transaction, long value, bool isLogged)
    {
        var before = Next;
        var change = transaction.Add(new ActionChange(transaction) { OnUndo = () => Next = before, OnCommit = isLogged ? WriteTo : null });
        if (_restarted is not { Change.IsPending: true })
        {
            _restarted = new Restarted(change, before);
        }

        Next = value;
    }

    private sealed record Restarted(Change Change, long Before);
}
