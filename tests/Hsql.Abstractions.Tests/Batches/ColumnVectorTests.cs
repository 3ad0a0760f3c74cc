using static Hsql.Abstractions.Tests.Values.Literals;

namespace Hsql.Abstractions.Tests.Batches;

public class ColumnVectorTests
{
    private const string Huge = "123456789012345678901234567890.5";

    [Fact]
    public void Growing_keeps_values()
    {
        var vector = Decimals("1.5", null, Huge);
        vector.EnsureCapacity(100);
        Assert.Equal(["1.5", "NULL", Huge], Read(vector, 3));
    }

    [Fact]
    public void Reset_forgets_nulls_and_overflowed_decimals()
    {
        var vector = Decimals(null, Huge);
        vector.Reset(2);
        vector.Bits[..2].Fill(7);
        vector.Extras[..2].Clear();
        Assert.False(vector.MayHaveNulls);
        Assert.Equal(["7", "7"], Read(vector, 2));
    }

    [Fact]
    public void Gather_reorders_and_gives_null_for_a_gap()
    {
        var target = new ColumnVector(SqlKind.Decimal);
        target.Gather(Decimals("1.5", null, Huge), [2, -1, 0, 1]);
        Assert.Equal([Huge, "NULL", "1.5", "NULL"], Read(target, 4));
    }

    [Fact]
    public void Copy_replaces_every_lane_of_the_slots_it_covers()
    {
        var target = Decimals(Huge, Huge, null);
        target.CopyFrom(Decimals("1.5", "2.5", "3.5"), start: 1, count: 2, offset: 1);
        Assert.Equal([Huge, "2.5", "3.5"], Read(target, 3));
    }

    [Fact]
    public void Codes_survive_copies_until_other_text_joins_them()
    {
        var (source, target, dictionary) = (new ColumnVector(SqlKind.Text), new ColumnVector(SqlKind.Text), new TextCodes());
        source.Reset(2);
        Assert.True(source.TryWriteCodes(dictionary, 0, 2, out var codes));
        (codes[0], codes[1]) = (dictionary.Add("a"), dictionary.Add("b"));

        target.Gather(source, [1, -1]);
        Assert.Equal("b", target.References[0]);
        target.CopyFrom(source, start: 0, count: 2, offset: 2);
        Assert.Same(dictionary, target.Dictionary);
        Assert.Equal(["b", null, "a", "b"], target.References[..4].ToArray());

        target[2] = SqlValue.From("c");
        target.CopyFrom(source, start: 0, count: 1, offset: 4);
        Assert.Null(target.Dictionary);
        Assert.Equal(["b", "NULL", "c", "b", "a"], Read(target, 5));
    }

    private static ColumnVector Decimals(params string?[] numbers)
    {
        var vector = new ColumnVector(SqlKind.Decimal);
        vector.Reset(numbers.Length);
        for (var i = 0; i < numbers.Length; i++)
        {
            vector[i] = numbers[i] is { } number ? Number(number) : SqlValue.Null;
        }

        return vector;
    }

    private static string[] Read(ColumnVector vector, int count) => [.. Enumerable.Range(0, count).Select(i => vector[i].ToString())];
}
