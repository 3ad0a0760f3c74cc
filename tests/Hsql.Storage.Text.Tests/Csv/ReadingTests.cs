using System.Text;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Tests.Csv;

public sealed class ReadingTests
{
    private static readonly SqlType[] Pair = [SqlType.Integer, SqlType.VarChar];

    [Theory]
    [InlineData("1,a\r\n2,b\r3,c\n4,d", "", "1|a/2|b/3|c/4|d")]
    [InlineData("\n \t\r\n1,a\n\n\n2,b\n\u001A", "", "1|a/2|b")]
    [InlineData("1,a\u001A", "", "1|a")]
    [InlineData(" 1 , a \n,  \n\"\",\"\"", "", "1| a /NULL|NULL/NULL|")]
    [InlineData("\"1\" ,\"a,\"\"b\"\"\r\nc\"  \n2,5\" nail", "", "1|a,\"b\"\r\nc/2|5\" nail")]
    [InlineData("1,a,, ,\"\"", "", "1|a")]
    [InlineData("1,\"a\n2,b\"", "quoted=false", "1|\"a/2|b\"")]
    [InlineData("\n\"i\nd\",name\n1,a", "header=true", "1|a")]
    [InlineData("\"Title\n\nid,name\n1,a", "skip=2;ignore_first=true", "1|a")]
    [InlineData("sep=;\r\nid;name\r\n1;a,b", "header=true", "1|a,b")]
    [InlineData("1\ta\n\t\n", @"fs=\t", "1|a/NULL|NULL")]
    [InlineData("1<>a<b\n2<>\"<>\"", "fs=<>", "1|a<b/2|<>")]
    [InlineData("1,a,b", @"vs=\n", "1|a,b")]
    [InlineData("1\ra\n2\rb", @"fs=\r", "1|a/2|b")]
    [InlineData("1\"a", @"fs=\quote", "1|a")]
    [InlineData("id,name", "header=true;skip=3", "")]
    public void Layouts_are_read(string text, string options, string rows) => Assert.Equal(rows, new Sample(text, options, Pair).Rows());

    [Theory]
    [InlineData("1,a\n\nx,b", "line 3, column 1 (A): 'x' is not a valid INTEGER")]
    [InlineData("id,name\n1,a", "ignore_first=true")]
    [InlineData("1,\"a\nb\"\n1.5,c", "line 3, column 1 (A): '1.5'")]
    [InlineData("1;a", @"fs=\semi")]
    [InlineData("1,a\n2", "line 2, column 2 (B): '2' ends after 1 of 2")]
    [InlineData("1,\"a\nb\",c", "line 2, column 3: 'c'")]
    [InlineData("1,\"a\"b", "line 1, column 2 (B): '\"a\"b' does not end")]
    [InlineData("1,a\n2,\"b\n3,c\n", "line 2, column 2 (B): the quote")]
    [InlineData("1,a\n2,b\n3,long enough\0", "line 3: there is a NUL byte")]
    public void Errors_name_the_place_and_the_cure(string text, string expected) =>
        Sample.AssertFails(() => new Sample(text, "", Pair).Rows(), "File t.csv", expected);

    [Theory]
    [InlineData(SqlKind.Integer, "", "+1.0", "1")]
    [InlineData(SqlKind.Integer, "", "12e2", "1200")]
    [InlineData(SqlKind.Integer, "", "2147483648", null)]
    [InlineData(SqlKind.Integer, "", "-", null)]
    [InlineData(SqlKind.Integer, "decimal_comma=true", "1.000", null)]
    [InlineData(SqlKind.TinyInt, "", "128", null)]
    [InlineData(SqlKind.BigInt, "", "-9223372036854775808", "-9223372036854775808")]
    [InlineData(SqlKind.BigInt, "", "9223372036854775808", null)]
    [InlineData(SqlKind.Decimal, "decimal_comma=true", "-1,50", "-1.50")]
    [InlineData(SqlKind.Decimal, "decimal_comma=true", "1.234,50", "1234.50")]
    [InlineData(SqlKind.Decimal, "decimal_comma=true", "1,234.50", null)]
    [InlineData(SqlKind.Decimal, "", "1,234.50", "1234.50")]
    [InlineData(SqlKind.Decimal, "", "1e999999999", null)]
    [InlineData(SqlKind.Double, "", "-0", "-0.0")]
    [InlineData(SqlKind.Double, "", "1e999", null)]
    [InlineData(SqlKind.Double, "decimal_comma=true", "1,5E20", "1.5E20")]
    [InlineData(SqlKind.Boolean, "", " Yes", "true")]
    [InlineData(SqlKind.Boolean, "", "2", null)]
    [InlineData(SqlKind.Binary, "", "abc", null)]
    [InlineData(SqlKind.Date, "", "2023-02-29", null)]
    [InlineData(SqlKind.Date, "", "2024-2-9 00:00:00", "2024-02-09")]
    [InlineData(SqlKind.Date, "", "2024-02-09 10:00:00", null)]
    [InlineData(SqlKind.Date, "date_format=DD.MM.YYYY", "1.2.2024", "2024-02-01")]
    [InlineData(SqlKind.Date, "date_format=yyyyMMdd", "2024111", null)]
    [InlineData(SqlKind.Date, "date_format=d-MMM-yy", "05-mar-24", "2024-03-05")]
    [InlineData(SqlKind.Time, "time_format=hh:mm a", "3:04 PM", "15:04:00")]
    [InlineData(SqlKind.Time, "", "24:00", null)]
    [InlineData(SqlKind.Timestamp, "date_format=MM/dd/yyyy", "1/2/2024 3:04", "2024-01-02 03:04:00.0")]
    [InlineData(SqlKind.Timestamp, "", "2024-01-02T03:04:05+01:00", null)]
    [InlineData(SqlKind.TimestampWithTimeZone, "", "2024-01-02T03:04:05.5-0130", "2024-01-02 03:04:05.5-01:30")]
    public void Field_is_read_exactly_or_refused(SqlKind kind, string options, string text, string? expected)
    {
        var sample = new Sample(text, $"fs=|;{options}", SqlType.Of(kind));
        if (expected is null)
        {
            Sample.AssertFails(sample.Rows, $"'{text}' is not a valid");
        }
        else
        {
            Assert.Equal(expected, sample.Rows());
        }
    }

    [Fact]
    public void Line_of_too_few_tabs_is_blank() =>
        Assert.Equal("NULL|NULL|NULL", new Sample("\t\n\t\t\n", @"fs=\t", [.. Pair, SqlType.Date]).Rows());

    [Fact]
    public void Decimal_comma_is_suggested() => Sample.AssertFails(new Sample("\"1,5\"", "", SqlType.Double).Rows, "decimal_comma=true");

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    [InlineData("windows-1252", false)]
    public void Encoding_is_detected_and_the_head_is_kept(string name, bool marked)
    {
        var encoding = TextEncodings.Find(name);
        byte[] head = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("id,name\r\n")];
        var sample = new Sample([.. head, .. encoding.GetBytes("1,Zoë €")], "header=true", Pair);
        var codec = sample.Detect();

        Assert.Equal(("1|Zoë €", name, "id,name"), (sample.Rows(), codec.EncodingName, codec.Header));
        Assert.Equal(head, codec.Preamble.ToArray());
        Assert.Equal(encoding.GetBytes("\r\n"), codec.NewLine.ToArray());
    }

    [Fact]
    public void Bytes_far_into_the_file_decide_the_encoding()
    {
        byte[] tail = [.. Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("1,a\n", 40_000))), .. "2,"u8, 0xE9];

        Assert.Equal("2|é", Sample.Show(new Sample(tail, "", Pair).Read()[^1].Values));
        Sample.AssertFails(new Sample(tail, "encoding=UTF-8", Pair).Rows, "line 40001: the bytes E9", "option encoding");
        Sample.AssertFails(new Sample([.. "0,é\n"u8, .. tail], "", Pair).Rows, "line 40002", "option encoding");
    }

    [Fact]
    public void Mark_that_contradicts_the_option_is_an_error() =>
        Sample.AssertFails(new Sample("\uFEFF1,a", "encoding=Cp1252", Pair).Rows, "byte order mark of utf-8");

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-16", "")]
    [InlineData("gb18030", "encoding=gb18030")]
    public void Block_may_end_at_any_byte_of_a_record(string name, string options)
    {
        const string Record = "2<>\"é\"\"😀\r\n語\"";
        var encoding = TextEncodings.Find(name);
        var width = encoding.GetByteCount("a");
        for (var shift = 0; shift < 40; shift++)
        {
            var first = "1<>" + new string('a', (RecordScanner.BlockSize / width) - shift) + "\r\n";
            var rows = new Sample(encoding.GetBytes($"{first}{Record}\r\n3<>z"), $"fs=<>;{options}", Pair).Read();

            Assert.Equal([("2|é\"😀\r\n語", 2), ("3|z", 4)], rows.Skip(1).Select(row => (Sample.Show(row.Values), row.Line)));
            Assert.Equal(new(encoding.GetByteCount(first), encoding.GetByteCount(Record)), rows[1].Extent);
        }
    }

    [Fact]
    public void Record_may_reach_the_limit_but_not_pass_it()
    {
        var longest = new string('a', Dialect.MaxRecordLength - 2);

        Assert.Equal([Dialect.MaxRecordLength, 3], new Sample($"1,{longest}\r\n2,b", "", Pair).Read().Select(row => row.Extent.Length));
        Sample.AssertFails(new Sample($"1,a\n2,{longest}b", "", Pair).Rows, "line 2", "16,777,216");
        Sample.AssertFails(new Sample($"1,a\n2,\"\n{longest}", "", Pair).Rows, "line 2, column 2 (B)", "not closed", "16,777,216");
        Sample.AssertFails(() => new Sample("", "", Pair).Write(SqlValue.From(10), SqlValue.From(longest)), "limit");
    }

    // The fields are spelled and separated as HSQLDB 1.8 writes them.
    [Theory]
    [InlineData("", "a,b|,c,1.0E20,0aff,2020-01-02 01:02:03.5,z\n,\"\",,1.5,,,\n")]
    [InlineData("fs=|;vs=.;lvs=~", "a|b|.c~1.0E20|0aff|2020-01-02 01:02:03.5|z\n|\"\".~1.5|||\n")]
    [InlineData(@"fs=|;vs=#\n;lvs=~\n", "a|b|#c~1.0E20|0aff|2020-01-02 01:02:03.5|z#\n|\"\"#~1.5|||#\n")]
    [InlineData(@"fs=|\n", "a|\"b|\"|c|1.0E20|0aff|2020-01-02 01:02:03.5|z|\n|\"\"||1.5||||\n")]
    public void Separators_end_their_columns_as_in_HSQLDB(string options, string text)
    {
        SqlType[] types =
            [SqlType.Char, SqlType.VarChar, SqlType.LongVarChar, SqlType.Double, SqlType.VarBinary, SqlType.Timestamp, SqlType.VarChar];
        var sample = new Sample(text, options, types);

        Assert.Equal("a|b||c|1.0E20|0aff|2020-01-02 01:02:03.5|z/NULL||NULL|1.5|NULL|NULL|NULL", sample.Rows());
        Assert.Equal(text, string.Concat(sample.Read().Select(row => sample.Write(row.Values) + "\n")));
    }
}
