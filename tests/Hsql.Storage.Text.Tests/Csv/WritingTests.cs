using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Tests.Csv;

public sealed class WritingTests
{
    [Theory]
    [InlineData("", " a ", " a ")]
    [InlineData("", " ", "\" \"")]
    [InlineData("", "\t", "\"\t\"")]
    [InlineData("", "a\"b", "\"a\"\"b\"")]
    [InlineData("", "sep=;", "\"sep=;\"")]
    [InlineData("", "\uFEFFa", "\"\uFEFFa\"")]
    [InlineData("", "a\u001A", "\"a\u001A\"")]
    [InlineData("", null, ",")]
    [InlineData(@"fs=||\n", "a|", "\"a|\"||")]
    [InlineData("all_quoted=true", "a", "\"a\"")]
    [InlineData("quoted=false", "\"a", "\"a")]
    public void Text_is_quoted_only_where_it_must_be(string options, string? text, string expected) =>
        Assert.Equal(expected, new Sample("", options, SqlType.VarChar).Write(SqlValue.From(text)));

    [Fact]
    public void Lone_null_of_another_type_is_a_pair_of_quotes() =>
        Assert.Equal("\"\"", new Sample("", "", SqlType.Date).Write(SqlValue.Null));

    [Theory]
    [InlineData("quoted=false", "a,b", "separator")]
    [InlineData("quoted=false", "a\nb", "line break")]
    [InlineData("quoted=false", "", "NULL")]
    [InlineData("quoted=false", "sep=;", "mark")]
    [InlineData("encoding=ASCII", "é", "U+00E9")]
    [InlineData("encoding=Cp1252", "😀", "U+1F600")]
    [InlineData("", "a\0", "encoding=utf-8")]
    public void Text_that_would_not_read_back_is_refused(string options, string text, string reason) =>
        Sample.AssertFails(() => new Sample("", options, SqlType.VarChar).Write(SqlValue.From(text)), "t.csv, column 1 (A)", reason);

    [Fact]
    public void Lone_surrogate_is_refused() =>
        Sample.AssertFails(() => new Sample("", "", SqlType.VarChar).Write(SqlValue.From("\uD800")), "U+D800");

    [Fact]
    public void Text_that_would_pass_for_UTF8_is_refused_in_a_detected_Windows_file() =>
        Sample.AssertFails(() => new Sample([0xE9], "", SqlType.VarChar).Write(SqlValue.From("Ã©")), "encoding=windows-1252");

    [Fact]
    public void Date_that_the_pattern_cannot_hold_is_refused()
    {
        var sample = new Sample("", "date_format=dd.MM.yy", SqlType.Date);

        Assert.Equal("01.02.24", sample.Write(SqlValue.From(new DateOnly(2024, 2, 1))));
        Sample.AssertFails(() => sample.Write(SqlValue.From(new DateOnly(1824, 2, 1))), "date_format=dd.MM.yy");
    }

    [Fact]
    public void Splice_leaves_other_fields_as_they_were()
    {
        var codec = new Sample("", "", SqlType.Integer, SqlType.VarChar, SqlType.Double).Detect();

        Assert.Equal("\"007\" ,\"x,y\", 1e3,,"u8, codec.Splice("\"007\" ,old, 1e3,,"u8, [1], [SqlValue.From("x,y")]));
    }

    [Theory]
    [InlineData("", "header=true;skip=2", "\n\nA,B\n")]
    [InlineData("Title\r\n\r\nx,y", "header=true;skip=1", "Title\r\n\r\nx,y\r\n")]
    [InlineData("Title", "header=true;skip=2", "Title\n\nA,B\n")]
    [InlineData("\uFEFFsep=;\r1;2", "", "\uFEFFsep=;\r")]
    [InlineData("\n\n1,2", "", "")]
    public void Preamble_has_whole_lines(string text, string options, string expected) =>
        Assert.Equal(expected, Preamble(new Sample(text, options, SqlType.Integer, SqlType.Integer).Detect()));

    [Fact]
    public void Header_follows_changes_and_survives_saving()
    {
        var sample = new Sample("sep=;\r\nTitle\r\n\"Id\";Name\r\n", "skip=2;header=true", SqlType.Integer, SqlType.VarChar);
        var codec = sample.Detect();
        using var saved = new MemoryStream();
        codec.WithHeader("x;y").Save(new(saved));
        var restored = Restore(saved.ToArray());

        Assert.Equal(
            "sep=;\r\nTitle\r\n\"N;O\";\"Id\"\r\n", Preamble(codec.Reshape([new("N;O", SqlType.Date), sample.Columns[0]], [-1, 0])));
        Assert.Equal("sep=;\r\nTitle\r\nx;y\r\n", Preamble(restored));
        Assert.Equal("1;a"u8, restored.Encode([SqlValue.From(1), SqlValue.From("a")]));
        Sample.AssertFails(() => Restore([255, 255, 255, 127]), "damaged");
        Sample.AssertFails(() => codec.WithHeader("x\ny"), "one line");
        Sample.AssertFails(() => codec.WithHeader("\"x"), "one line");
        Sample.AssertFails(() => new Sample("", "", SqlType.Date).Detect().WithHeader("x"), "ignore_first=true");

        CsvCodec Restore(byte[] bytes) => CsvCodec.Restore(new(new MemoryStream(bytes)), "t.csv", new(), sample.Columns);
    }

    [Fact]
    public void CsvHelper_reads_what_is_written_and_writes_what_is_read()
    {
        var random = new Random(5);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { HasHeaderRecord = false };
        string[][] rows = [.. Enumerable.Range(0, 500).Select(_ => new[] { Text(), Text(), Text() })];
        SqlType[] types = [SqlType.VarChar, SqlType.VarChar, SqlType.VarChar];
        var ours = string.Concat(rows.Select(row => new Sample("", "", types).Write([.. row.Select(SqlValue.From)]) + "\n"));
        using var parser = new CsvParser(new StringReader(ours), configuration);
        using var theirs = new StringWriter();
        using (var writer = new CsvWriter(theirs, configuration))
        {
            foreach (var row in rows)
            {
                Assert.True(parser.Read());
                Assert.Equal(row, parser.Record);
                Array.ForEach(row, field => writer.WriteField(field));
                writer.NextRecord();
            }
        }

        Assert.False(parser.Read());
        Assert.Equal(
            rows, new Sample(theirs.ToString(), "", types).Read().Select(row => Array.ConvertAll(row.Values, value => value.AsText)));

        string Text() => string.Concat(random.GetItems(["a", "é", " ", ",", "\"", "\n", "\r\n", "😀"], random.Next(1, 5)));
    }

    private static string Preamble(CsvCodec codec) => Encoding.UTF8.GetString(codec.Preamble.Span);
}
