using System.Numerics;
using FsCheck;
using FsCheck.Xunit;
using Hsql.Ado;
using Hsql.Storage.Testing;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Tests.Csv;

public sealed class RoundTripTests
{
    private static readonly string[] Separators =
        [",", @"\semi", @"\t", @"\space", "||", "aba", ".", "-", "=", @"|\n", @"\r", @"\quote", @",\space", "0"];

    private static readonly string[] Encodings = ["UTF-8", "UTF-16", "UTF-16BE", "UTF-32", "Cp1252", "ASCII", "SJIS", "gb18030", "IBM037"];

    private static readonly string[] TextParts =
        ["a", "ab", "|", ",", ";", " ", "\t", "\"", "\r", "\n", "\0", "\u001A", "\uFEFF", "\uFFFE", "ÿþ", "sep=", "語", "😀", "\uD800", "¥"];

    [Property(MaxTest = 800, Replay = "(5,7)")]
    public void Any_row_comes_back_exactly_under_any_options_or_is_refused(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var options = string.Join(';', AnyOptions(random).Where(_ => random.Next(3) == 0));
        Check(random, options, mayRefuse: true);
    }

    [Property(MaxTest = 300, Replay = "(5,9)")]
    public void Any_row_of_whole_characters_can_be_written_with_quotes_in_Unicode(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var separator = random.Pick([",", @"\t", "||", ".", @"|\n"]);
        Check(random, $"encoding={random.Pick(Encodings[..4])};fs={separator};decimal_comma={random.Next(2) == 0}", mayRefuse: false);
    }

    private static void Check(Random random, string options, bool mayRefuse)
    {
        var types = random.GetItems(
            random.Next(2) == 0 ? RandomValues.Types : [SqlType.Char, SqlType.VarChar, SqlType.LongVarChar], random.Next(1, 5));
        int[] all = [.. Enumerable.Range(0, types.Length)];
        var codec = new Sample("", options, types).Detect();
        List<byte> file = [.. codec.Preamble.Span];
        List<(string Row, Extent Extent)> written = [];
        var previous = Array.Empty<byte>();
        var row = new SqlValue[types.Length];
        for (var left = 12; left > 0; left--)
        {
            var changed = previous.Length > 0 && random.Next(3) == 0 ? [random.Pick(all)] : all;
            SqlValue[] values = [.. changed.Select(column => AnyValue(random, types[column].Kind))];
            try
            {
                previous = changed == all ? codec.Encode(values) : codec.Splice(previous, changed, values);
            }
            catch (HsqlException error) when (mayRefuse || error.Message.Contains("U+D800", StringComparison.Ordinal))
            {
                continue;
            }

            values.CopyTo(row, changed[0]);
            var decoded = new SqlValue[types.Length];
            codec.Decode(previous, all, decoded);
            Assert.Equal(Describe(row), Describe(decoded));
            written.Add((Describe(row), new(file.Count, previous.Length)));
            file.AddRange([.. previous, .. left > 1 ? codec.NewLine.Span : []]);
        }

        Assert.Equal(written, new Sample([.. file], options, types).Read().Select(read => (Describe(read.Values), read.Extent)));

        written.Reverse();
        var batch = new RowBatch(Enumerable.Reverse(types).Select(type => type.Kind));
        batch.Reset(written.Count + 1);
        codec.Decode([.. file], 0, [.. written.Select(item => item.Extent)], [.. Enumerable.Reverse(all)], batch, firstRow: 1);
        Assert.Equal(
            written.Select(item => item.Row),
            written.Select((_, i) => Describe(Enumerable.Reverse(batch.Columns).Select(column => column[i + 1]))));
    }

    // Text has one spelling for every NaN.
    private static string Describe(IEnumerable<SqlValue> row) => string.Join(
        '|', row.Select(value => value is { Kind: SqlKind.Double, AsDouble: double.NaN } ? "NaN" : RandomValues.Describe(value)));

    private static string[] AnyOptions(Random random) =>
    [
        $"fs={random.Pick(Separators)}", $"vs={random.Pick(Separators)}", $"lvs={random.Pick(Separators)}",
        $"encoding={random.Pick(Encodings)}", "quoted=false", "all_quoted=true", "header=true", "skip=2", "decimal_comma=true",
        $"date_format={random.Pick(["dd.MM.yyyy", "M/d/yy", "yyyyMMdd", "d MMM yyyy"])}",
        $"time_format={random.Pick(["h:mm:ss a", "HHmmss.SSSSSSS"])}",
        $"timestamp_format={random.Pick(["dd.MM.yyyy HH:mm", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFXXX"])}",
    ];

    private static SqlValue AnyValue(Random random, SqlKind kind)
    {
        var unit = random.Pick([1, TimeSpan.TicksPerMinute]);
        var ticks = random.NextInt64(TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay) / unit * unit;
        var nanos = random.Next(2) * random.Next(100);
        return random.Next(3) == 0 ? random.NextValueOrNull(kind) : kind switch
        {
            SqlKind.Text => SqlValue.From(string.Concat(random.GetItems(TextParts, random.Next(4)))),
            SqlKind.Double => random.Next(2) == 0
                ? new(kind, random.NextInt64(long.MinValue, long.MaxValue))
                : SqlValue.From(Math.Round(random.NextDouble() * 1e6, random.Next(12))),
            SqlKind.Decimal => SqlValue.FromUnscaled(
                (BigInteger)(random.NextInt64() >> random.Next(64)) * random.Next(-3, 3), random.Next(22)),
            SqlKind.Date => new(kind, ticks / TimeSpan.TicksPerDay),
            SqlKind.Time => new(kind, (ticks % TimeSpan.TicksPerDay * 100) + nanos),
            SqlKind.Timestamp => new(kind, ticks, nanos),
            SqlKind.TimestampWithTimeZone => new(kind, ticks, (random.Next(-840, 841) << 8) | nanos),
            _ => random.NextValueOrNull(kind),
        };
    }
}
