namespace Hsql.Engine.Transactions;

/// <summary>A state of the database: the commits up to a sequence number, and the earlier statements of one transaction.</summary>
internal readonly record struct Snapshot(long Sequence, Transaction? Owner = null, long Statement = 0)
{
    public bool Sees(Change change) => change.Owner == Owner ? change.Statement < Statement : change.Owner.CommitSequence <= Sequence;
}
