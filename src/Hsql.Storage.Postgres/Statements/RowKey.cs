namespace Hsql.Storage.Postgres.Statements;

/// <summary>The values of a locked row's key, as they are stored.</summary>
internal sealed record RowKey(SqlValue[] Values)
{
    public bool Equals(RowKey? other) =>
        other is not null && Values.Zip(other.Values).All(pair => SqlOrder.Compare(pair.First, pair.Second, Collation.Ordinal) == 0);

    public override int GetHashCode() =>
        Values.Aggregate(0, (hash, value) => HashCode.Combine(hash, SqlOrder.GetHashCode(value, Collation.Ordinal)));
}
