namespace Hsql.Storage.Testing;

/// <summary>The arguments of one <see cref="IIndex.Read"/>.</summary>
internal sealed record IndexRead(SqlValue[] Low, bool ExcludesLow, SqlValue[] High, bool ExcludesHigh, bool IsDescending, int Room)
{
    public KeyRange Range => new() { Low = Low, High = High, ExcludesLow = ExcludesLow, ExcludesHigh = ExcludesHigh };

    public long[] From(IIndex index)
    {
        var rowIds = new long[Room];
        return rowIds[..index.Read(Range, IsDescending, rowIds)];
    }

    public override string ToString() =>
        $"Low = {Words.Row(Low)}{(ExcludesLow ? " excluded" : "")}, High = {Words.Row(High)}{(ExcludesHigh ? " excluded" : "")}, "
        + $"{(IsDescending ? "descending" : "ascending")}, room for {Room}";
}
