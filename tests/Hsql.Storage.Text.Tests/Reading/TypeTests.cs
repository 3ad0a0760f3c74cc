using Hsql.Ado;

namespace Hsql.Storage.Text.Tests.Reading;

public sealed class TypeTests : IDisposable
{
    private readonly CsvFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("true / FALSE", "BOOLEAN", "true / false")]
    [InlineData("0 /  / -2147483648", "INTEGER", "0 / ~ / -2147483648")]
    [InlineData("+5 / −3", "INTEGER", "5 / -3")]
    [InlineData("1 / 2147483648", "BIGINT", "1 / 2147483648")]
    [InlineData("1 / 9223372036854775807", "BIGINT", "1 / 9223372036854775807")]
    [InlineData("1 / 9223372036854775808", "DECIMAL", "1 / 9223372036854775808")]
    [InlineData("1.234 / 0.5", "DECIMAL", "1.234 / 0.5")]
    [InlineData("1.234 / 1.234,56", "DECIMAL", "1234 / 1234.56")]
    [InlineData("1,234 / -1,234.56", "DECIMAL", "1234 / -1234.56")]
    [InlineData("1 234,5 / 1\u00A0000", "DECIMAL", "1234.5 / 1000")]
    [InlineData("1,234 / 1,234,567", "INTEGER", "1234 / 1234567")]
    [InlineData("(1,005.25) / 3.5- / 2", "DECIMAL", "-1005.25 / -3.5 / 2")]
    [InlineData("1.5e3 / 2", "DOUBLE", "1500.0 / 2.0")]
    [InlineData("2024-01-02 / 2024-2-1", "DATE", "2024-01-02 / 2024-02-01")]
    [InlineData("01.02.2024 / 31.12.2024", "DATE", "2024-02-01 / 2024-12-31")]
    [InlineData("1/2/2024 / 12/31/2024", "DATE", "2024-01-02 / 2024-12-31")]
    [InlineData("2024/01/02", "DATE", "2024-01-02")]
    [InlineData("31-Dec-2024 / 1-MAY-2024", "DATE", "2024-12-31 / 2024-05-01")]
    [InlineData("May 1, 2024 / March 3, 2024", "DATE", "2024-05-01 / 2024-03-03")]
    [InlineData("09:30 / 1:05 PM", "TIME", "09:30:00 / 13:05:00")]
    [InlineData("2024-01-02 / 2024-01-02T03:04:05", "TIMESTAMP", "2024-01-02 00:00:00.0 / 2024-01-02 03:04:05.0")]
    [InlineData("1/31/2024 12:15 AM", "TIMESTAMP", "2024-01-31 00:15:00.0")]
    public void Spellings_that_can_mean_one_thing_get_their_type(string values, string type, string expected) =>
        Assert.Equal(($"V {type}", expected), Column(values));

    [Theory]
    [InlineData("007 / 12")]
    [InlineData("+4930123456 / +4940123456")]
    [InlineData("1E5 / 2E3 / 12")]
    [InlineData("555 123 456")]
    [InlineData("192.168.100.200")]
    [InlineData("1.234 / 12")]
    [InlineData("1,234 / 12")]
    [InlineData("1.5 / 1,5")]
    [InlineData("1,23,4")]
    [InlineData("(1) / 2-")]
    [InlineData("1. / 2.")]
    [InlineData("1.5 / 1e999")]
    [InlineData("1 / n/a")]
    [InlineData("01/02/2024 / 03/04/2024")]
    [InlineData("01.02.2024")]
    [InlineData("31/12/2024 / 12/31/2024")]
    [InlineData("31/12/24")]
    [InlineData("2024-02-30")]
    [InlineData("2024-01-02 03:04:05Z / 2024-01-02 03:04:05")]
    [InlineData("1:30 / 2:15")]
    public void Codes_and_ambiguous_values_stay_text(string values) => Assert.Equal(("V VARCHAR", values), Column(values));

    [Theory]
    [InlineData("a;b\n1.234;2,5\n", "", "1234|2.5")]
    [InlineData("a;b\n1.234;2.5\n", "", "1.234|2.5")]
    [InlineData("a;b\n1.234;x\n", "decimal_comma=true", "1234|x")]
    [InlineData("a,b\n01/02/2024,13/02/2024\n", "", "2024-02-01|2024-02-13")]
    [InlineData("a,b,c\n01/02/2024,13/02/2024,02/13/2024\n", "", "01/02/2024|2024-02-13|2024-02-13")]
    [InlineData("a;b\n01.02.2024;x\n", "", "2024-02-01|x")]
    [InlineData("a,b\n01/02/24,2024-03-04\n", "date_format=MM/dd/yy", "2024-01-02|2024-03-04")]
    [InlineData("a,b\n20240102,5\n", "date_format=yyyyMMdd", "2024-01-02|5")]
    [InlineData("a,b\n007,1.50\n", "types=A:INTEGER,B:VARCHAR", "7|1.50")]
    public void Other_columns_and_options_settle_a_column(string text, string options, string rows) =>
        Assert.Equal(rows, _folder.Read(text, options).Rows);

    [Fact]
    public void A_comma_as_separator_makes_the_point_a_decimal_mark() =>
        Assert.Equal(("A DECIMAL, B VARCHAR", "1.234|1,234"), _folder.Read("a,b\n1.234,\"1,234\"\n"));

    [Fact]
    public void Timestamps_keep_their_zone() => Assert.Equal("1", _folder.Query(
        $"SELECT COUNT(DISTINCT t) FROM READ_CSV('{_folder.Write("z.csv", "t\n2024-01-02T03:00:00Z\n2024-01-02 05:00:00+02:00\n")}')"));

    [Theory]
    [InlineData("a;b\n1.234;x\n", "types=a:DECIMAL", "decimal_comma=true or")]
    [InlineData("a,b\n01/02/2024,x\n", "types=a:DATE", "date_format=dd/MM/yyyy or date_format=MM/dd/yyyy")]
    [InlineData("a,b\n31.12.2024,x\nsoon,y\n", "types=a:DATE", "line 3, column 1 (A): 'soon'")]
    [InlineData("a,b\n1,x\n1.5,y\n", "types=a:INTEGER", "line 3, column 1 (A): '1.5'")]
    [InlineData("zip\n1\n", "types=zap:INTEGER", "no such column")]
    [InlineData("a\n1\n", "types=a:NUMBER", "must be like")]
    [InlineData("a\n1\n", "heder=true", "no option 'heder'")]
    public void An_option_that_does_not_fit_is_reported(string text, string options, string message) =>
        Assert.Contains(message, Assert.Throws<HsqlException>(() => _folder.Read(text, options)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_last_row_of_a_long_file_counts()
    {
        var path = _folder.Write("long.csv", $"a,b,c\n{string.Concat(Enumerable.Repeat("1,2,01/02/2024\n", 50_000))}0.5,x,13/02/2024\n");
        Assert.Equal("50000.5|x|2024-02-01", _folder.Query($"SELECT SUM(a), MAX(b), MIN(c) FROM READ_CSV('{path}')"));
    }

    private (string Column, string Values) Column(string values)
    {
        var (columns, rows) = _folder.Read("v\tk\n" + string.Concat(values.Split(" / ").Select(value => $"{value}\t1\n")));
        return (columns.Split(", ")[0], rows.Replace("|1", "", StringComparison.Ordinal));
    }
}
