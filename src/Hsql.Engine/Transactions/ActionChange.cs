using Hsql.Journaling;

namespace Hsql.Engine.Transactions;

/// <summary>A change given as callbacks, for DDL and whatever else is too rare to need a type of its own.</summary>
internal sealed class ActionChange(Transaction owner) : Change(owner)
{
    public Action? OnUndo { get; init; }

    public Action<IChangeSink>? OnCommit { get; init; }

    public Action? OnPurge { get; init; }

    public override void WriteTo(IChangeSink sink) => OnCommit?.Invoke(sink);

    public override void Purge() => OnPurge?.Invoke();

    protected override void Revert() => OnUndo?.Invoke();
}
