using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore.Query;

namespace Hsql.EntityFrameworkCore.Tests.Queries;

/// <summary>Each expression runs in the database and in .NET, on the same rows, and must give the same values.</summary>
[SuppressMessage("Globalization", "CA1304", Justification = "Queries use the overloads without a culture.")]
[SuppressMessage("Globalization", "CA1305", Justification = "As above.")]
[SuppressMessage("Globalization", "CA1310", Justification = "As above.")]
[SuppressMessage("Globalization", "CA1311", Justification = "As above.")]
[SuppressMessage("Performance", "CA1866", Justification = "A constant string has its own translation.")]
public sealed class LinqMeaningTests(Samples samples) : IClassFixture<Samples>
{
    private readonly List<string> _faults = [];

    [Fact]
    public void Decimals_keep_their_precision()
    {
        var three = 3m;
        Same(x => x.Amount / three, x => x.Price / x.Count, x => 10m / x.Price, x => x.Amount * x.Price, x => x.Amount % 0.3m);
        Same(x => Math.Round(x.Amount), x => Math.Round(x.Price, 1), x => Math.Round(x.Price, 1, MidpointRounding.AwayFromZero));
        Same(x => (decimal)x.Weight, x => x.Price * (1 - (decimal)x.Weight), x => (decimal)x.Count / 8, x => Math.Floor(x.Price));
        Same(x => x.Rebate / 3);
        Same(x => (x.Amount / 4).ToString());
        Same(x => x.Price == (decimal)x.Small / 1000 + 1.998m, x => x.Amount / 3 == 1m / 3);
        Same(x => (int)x.Amount, x => Convert.ToInt32(x.Amount), x => Math.Sign(x.Price));
        SameResult(rows => rows.Average(x => x.Price));
        SameResult(rows => rows.Average(x => x.Rebate));
        SameResult(rows => rows.Where(x => x.Id < 0).Average(x => x.Rebate));
        SameResult(rows => rows.GroupBy(x => x.Flag).OrderBy(g => g.Key).Select(g => g.Select(x => x.Price).Distinct().Average()).ToList());
        SameResult(
            rows => rows.GroupBy(x => x.Flag).OrderBy(g => g.Key).Select(g => g.Where(x => x.Count > 1).Average(x => x.Price)).ToList());
        AssertNoFaults();
    }

    [Fact]
    public void Arithmetic_behind_a_value_converter_is_right_or_refused()
    {
        Same(x => x.Cents + 0.5m, x => x.Cents - x.Cents, x => x.Whole / 3, x => x.Whole * 0.5m, x => Math.Floor(x.Whole + 0.5m));
        SameResult(rows => rows.Average(x => x.Whole));
        SameResult(rows => rows.Sum(x => x.Cents));
        SameResult(rows => rows.OrderBy(x => x.Id).Select(x => x.Cents * 3).ToList());
        AssertNoFaults();

        using var context = samples.Open();
        Assert.Throws<InvalidOperationException>(() => context.Set<Sample>().Count(x => x.Cents * 3 > 1));
        Assert.Throws<InvalidOperationException>(() => context.Set<Sample>().Count(x => x.Cents + x.Price > 1));
        Assert.Throws<InvalidOperationException>(() => context.Set<Sample>().Average(x => x.Cents));
    }

    [Fact]
    public void Integers_divide_and_combine_as_in_CSharp()
    {
        Same(x => x.Count / 3, x => x.Small * x.Small, x => x.Small / x.Count, x => x.Count % 3, x => -(-x.Count), x => ~x.Count);
        Same(x => x.Count - (x.Small - 1), x => 100 * (x.Count / 3), x => x.Letter - '0', x => (x.Count & 6) | (x.Small ^ 1));
        Same(x => (int)x.Colour + 1, x => Math.Clamp(x.Count, 0, 5), x => x.Bytes[x.Bytes.Length - 1]);
        Same(x => (x.Large + 1) / x.Count, x => (long)x.Price);
        Same(x => x.Huge / 3, x => x.Huge % 7, x => ~x.Huge, x => (ulong)Math.Abs(x.Price));
        Same(x => x.Flag ^ x.Count > 1, x => x.Flag == x.Bytes.Contains((byte)0x10), x => new[] { true }.Contains(x.Flag || x.Count > 2));
        SameResult(rows => rows.Average(x => x.Count));
        AssertNoFaults();
    }

    [Fact]
    public void Floats_keep_their_width_and_NaN_compares_as_in_CSharp()
    {
        var (half, nan) = (0.5, double.NaN);
        Same(x => x.Weight + 0.1f, x => x.Weight / 3, x => (float)x.Ratio, x => MathF.Sqrt(x.Weight), x => MathF.Round(x.Weight));
        Same(x => x.Count / 2.0, x => Math.Round(x.Ratio), x => Math.Round(x.Ratio, 2), x => x.Ratio % 2, x => Math.Log(x.Ratio, 3));
        Same(x => x.Ratio > half, x => half <= x.Ratio, x => x.Count < nan, x => x.Ratio == nan, x => x.Ratio != x.Ratio * 1);
        Same(x => Math.Sqrt(x.Count) > 0, x => !(x.Ratio >= 1), x => double.IsNaN(x.Ratio), x => x.Weight == 8.6f);
        SameResult(rows => rows.Sum(x => x.Weight));
        AssertNoFaults();
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    [InlineData("%")]
    [InlineData("_")]
    [InlineData("\\")]
    [InlineData("' ")]
    [InlineData("ß")]
    public void Searching_text_is_ordinal_and_has_no_wildcards(string part)
    {
        const StringComparison Exact = StringComparison.Ordinal, AnyCase = StringComparison.OrdinalIgnoreCase;
        Same(x => x.Text.StartsWith(part), x => x.Text.EndsWith(part), x => x.Text.Contains(part), x => x.Text.StartsWith("%"));
        Same(x => x.Text.StartsWith(part, AnyCase), x => x.Text.EndsWith(part, AnyCase), x => x.Text.Contains(part, AnyCase));
        Same(x => x.Text.StartsWith(part, Exact), x => x.Text.EndsWith(part, Exact), x => x.Text.Contains(part, Exact));
        Same(x => x.Text.Equals(part, AnyCase), x => string.Equals(x.Note, part, AnyCase), x => string.Equals(x.Note, part, Exact));
        Same(x => x.Text.IndexOf(part, Exact), x => Math.Sign(string.CompareOrdinal(x.Note, part)));
        AssertNoFaults();
    }

    [Fact]
    public void Text_is_rewritten_as_in_DotNet()
    {
        string[] terms = ["a", "A%", "longer than a code"];
        Same(x => x.Text.Trim(), x => x.Text.TrimEnd(), x => x.Text.TrimStart('a', '%'), x => x.Text.ToUpper(), x => x.Text.ToLower());
        Same(x => x.Text.PadLeft(3, '*'), x => x.Text.Replace("a", x.Note), x => x.Note + x.Count + x.Flag + x.Letter + x.Colour + x.Key);
        Same(x => string.Join("|", new[] { x.Code, x.Note }), x => x.Code + x.Rebate, x => x.Code + "longer than a code");
        Same(x => new[] { x.Flag ? null : "b", x.Count > 1 ? "c" : null }.Max());
        Same(x => x.Text.FirstOrDefault(), x => x.Text.LastOrDefault(), x => (x.Text + "z")[0], x => (char)(x.Letter + 1));
        Same(x => string.IsNullOrWhiteSpace(x.Note), x => x.Letter == ' ', x => x.Letter < 'a', x => x.Text.StartsWith(x.Code));
        Same(x => Regex.IsMatch(x.Text, "^a.", RegexOptions.IgnoreCase), x => terms.Any(term => x.Code == term || x.Text == term));
        SameResult(rows => rows.GroupBy(x => x.Colour).OrderBy(g => g.Key)
            .Select(g => string.Join(";", g.Where(x => x.Flag).OrderByDescending(x => x.Id).Select(x => x.Note))).ToList());
        AssertNoFaults();
    }

    [Fact]
    public void Dates_and_times_move_and_split_as_in_DotNet()
    {
        var (hour, noon) = (TimeSpan.FromHours(1), new TimeOnly(12, 0));
        Same(x => x.Moment.AddDays(x.Count), x => x.Moment.AddHours(1.5), x => x.Moment.AddMonths(x.Count), x => x.Moment.AddYears(1));
        Same(x => x.Moment.Date, x => x.Moment + x.Span, x => x.Moment - hour, x => x.Instant.UtcDateTime, x => x.Day.ToDateTime(x.Time));
        Same(x => x.Instant.ToOffset(hour), x => x.Instant.AddMonths(-1), x => x.Instant.AddTicks(x.Large), x => x.Instant - x.Span);
        Same(x => x.Instant.Offset, x => x.Instant.TimeOfDay, x => x.Time - noon, x => x.Span * 0.3, x => x.Span / x.Count, x => -x.Span);
        Same(x => x.Moment - x.Day.ToDateTime(noon), x => x.Span.Duration(), x => TimeSpan.FromMinutes(x.Count));
        Same(x => x.Span.TotalHours, x => x.Span / hour, x => (x.Instant - DateTimeOffset.UnixEpoch).TotalDays);
        Same(x => x.Span.Ticks, x => x.Instant.Ticks, x => x.Instant.UtcTicks, x => x.Instant.ToUnixTimeMilliseconds());
        Same(x => x.Span.Days, x => x.Span.Minutes, x => x.Span.Milliseconds, x => x.Instant.Day, x => x.Time.Microsecond, x =>
            x.Day.DayNumber);
        Same(x => x.Moment.DayOfWeek);
        Same(x => x.Day.AddDays(x.Count), x => DateOnly.FromDateTime(x.Moment));
        Same(x => x.Time.AddHours(x.Count), x => x.Time.Add(x.Span));
        Same(x => x.Time.IsBetween(noon, new TimeOnly(3, 0)), x => x.Moment.DayOfWeek == DayOfWeek.Sunday, x =>
            x.Instant < DateTimeOffset.Now);
        AssertNoFaults();
    }

    [Fact]
    public void Every_type_sorts_and_aggregates_in_the_database()
    {
        SameResult(rows => rows.OrderBy(x => x.Amount).ThenBy(x => x.Instant).ThenBy(x => x.Id).Select(x => x.Id).ToList());
        SameResult(rows => rows.OrderBy(x => x.Huge).ThenByDescending(x => x.Span).ThenBy(x => x.Key).Select(x => x.Id).ToList());
        SameResult(rows => rows.Max(x => x.Instant));
        SameResult(rows => rows.Sum(x => x.Price));
        SameResult(rows => rows.Sum(x => x.Span.Ticks));
        AssertNoFaults();
    }

    [Fact]
    public void What_has_no_translation_is_refused()
    {
        using var context = samples.Open();
        Expression<Func<Sample, bool>>[] refused =
        [
            x => x.Ratio.ToString() == "0.5", x => x.Code + x.Moment == "", x => x.Count << 1 == 2,
            x => x.Text.Contains("aa", StringComparison.CurrentCulture),
        ];
        Assert.All(refused, filter => Assert.Throws<InvalidOperationException>(() => context.Set<Sample>().Where(filter).ToList()));
    }

    private void AssertNoFaults() => Assert.True(_faults.Count == 0, string.Join(Environment.NewLine, _faults));

    // EF Core computes on the client what it cannot translate in a last Select. Distinct after it forbids that.
    private void Same<T>(params Expression<Func<Sample, T>>[] selectors)
    {
        Expression<Func<Sample, T, Pair<T>>> pair = (row, value) => new Pair<T> { Id = row.Id, Value = value };
        foreach (var selector in selectors)
        {
            var body = new ReplacingExpressionVisitor(
                [.. pair.Parameters], [selector.Parameters[0], selector.Body]).Visit(pair.Body);
            var paired = Expression.Lambda<Func<Sample, Pair<T>>>(body, selector.Parameters);
            SameResult(rows => rows.Select(paired).Distinct().OrderBy(row => row.Id).ToList(), selector.ToString());
        }
    }

    private void SameResult<T>(Func<IQueryable<Sample>, T> query, [CallerArgumentExpression(nameof(query))] string name = "")
    {
        using var context = samples.Open();
        var expected = query(samples.Rows.AsQueryable());
        if (Record.Exception(() => Assert.Equal(expected, query(context.Set<Sample>()))) is { } fault)
        {
            _faults.Add($"{name}: {fault.Message}");
        }
    }

    private sealed record Pair<T>
    {
        public int Id { get; init; }

        public T? Value { get; init; }
    }
}
