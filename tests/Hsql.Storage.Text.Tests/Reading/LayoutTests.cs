using System.Text;
using Hsql.Ado;

namespace Hsql.Storage.Text.Tests.Reading;

public sealed class LayoutTests : IDisposable
{
    private const string Columns = "NAME VARCHAR, PRICE DECIMAL, QTY INTEGER";
    private const string Rows = "Lee, Ann|1.5|3 / Bob|20.25|4";

    private readonly CsvFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("name,price,qty\n\"Lee, Ann\",1.5,3\nBob,20.25,4\n")]
    [InlineData("name;price;qty\r\nLee, Ann;1,5;3\r\nBob;20,25;4")]
    [InlineData("name\tprice\tqty\rLee, Ann\t1.5\t3\rBob\t20.25\t4\r")]
    [InlineData("name | price | qty\nLee, Ann | 1.5 | 3\nBob | 20.25 | 4\n")]
    [InlineData("name, price, qty\n \"Lee, Ann\", 1.5, 3\nBob , 20.25, 4\n")]
    [InlineData("sep=;\nname;price;qty\nLee, Ann;1,5;3\nBob;20,25;4\n")]
    [InlineData("Sales, 2024\n\nname;price;qty\nLee, Ann;1,5;3\nBob;20,25;4\n")]
    [InlineData("\n\nSales;;\n;;\nname;price;qty\nLee, Ann;1,5;3\n;;\n\nBob;20,25;4\n;;\n;;\n")]
    [InlineData("Made;2024-01-31\nBy;Ann\nRows;2\nname;price;qty\nLee, Ann;1,5;3\nBob;20,25;4\n")]
    [InlineData("name;price;qty;;\nLee, Ann;1,5;3;;\nBob;20,25;4\n")]
    [InlineData("name;price;qty\nLee, Ann;1,5;3;\nBob;20,25;4;\n")]
    public void The_ways_to_save_a_table_read_the_same(string text) => Assert.Equal((Columns, Rows), _folder.Read(text));

    [Theory]
    [InlineData("1,a\n2,b\n", "", "C1 INTEGER, C2 VARCHAR", "1|a / 2|b")]
    [InlineData("1,5;2,5\n3,5;4,5\n", "", "C1 DECIMAL, C2 DECIMAL", "1.5|2.5 / 3.5|4.5")]
    [InlineData("Ann,Bonn\nBob,Bonn\n", "", "C1 VARCHAR, C2 VARCHAR", "Ann|Bonn / Bob|Bonn")]
    [InlineData("a,n/a\nb,2\n", "header=false;null=n/a", "C1 VARCHAR, C2 INTEGER", "a|~ / b|2")]
    [InlineData("1,2\n3,4\n", "header=true", "1 INTEGER, 2 INTEGER", "3|4")]
    [InlineData("land,2023,2024\nDE,5,6\n", "", "LAND VARCHAR, 2023 INTEGER, 2024 INTEGER", "DE|5|6")]
    [InlineData("People\nname,city\nAnn,Bonn\n", "", "NAME VARCHAR, CITY VARCHAR", "Ann|Bonn")]
    [InlineData("a,b\nx,1\ny,\n", "all_text=true", "A VARCHAR, B VARCHAR", "x|1 / y|~")]
    [InlineData("name,city\n", "", "NAME VARCHAR, CITY VARCHAR", "")]
    [InlineData("note\na;b\nc\n", "", "NOTE VARCHAR", "a;b / c")]
    [InlineData("price\n1,5\n2,5\n", @"fs=\semi", "PRICE DECIMAL", "1.5 / 2.5")]
    [InlineData("a,b,\n1,2,\n3,4,x\n", "", "A INTEGER, B INTEGER, C3 VARCHAR", "1|2|~ / 3|4|x")]
    [InlineData("a,b\n x ,\" y \"\n", "trim=false", "A VARCHAR, B VARCHAR", " x | y ")]
    [InlineData("x,y\nz\na,b\n1,2\nTotal,2\nEnd\n", "skip=2;footer=2", "A INTEGER, B INTEGER", "1|2")]
    [InlineData("firm,n\nShell,1\nTotal,2\n", "footer=0", "FIRM VARCHAR, N INTEGER", "Shell|1 / Total|2")]
    [InlineData(", a ,Unit price,A,a_2,c1\n1,2,3,4,5,6\n", "all_text=true;types=a:BIGINT",
        "C1_2 VARCHAR, A BIGINT, Unit price VARCHAR, A_3 VARCHAR, A_2 VARCHAR, C1 VARCHAR", "1|2|3|4|5|6")]
    public void Headers_are_found_and_options_override(string text, string options, string columns, string rows) =>
        Assert.Equal((columns, rows), _folder.Read(text, options));

    [Theory]
    [InlineData("a,b,c\n1,2,3\n4,5\n", "line 3: '4,5' has 2 field(s)")]
    [InlineData("a,b\n1,2\n3,4,5\n", "line 3: '3,4,5' has 3 field(s)")]
    [InlineData("a,b,c\n1,x,y\n2,Lee, Ann,\n", "line 3: '2,Lee, Ann,' has 4 field(s)")]
    [InlineData("name,city\nLee,Ann,Bonn\nDoe,Jo,Rome\n", "line 2")]
    [InlineData("name\nLee, Ann\nDoe, Jo\nRoe, Al\n", "line 2")]
    [InlineData("price\n1,5\n2,5\n", "line 2")]
    [InlineData("a,b\n1,2\na,b\n3,4\n", "line 3: 'a,b' repeats the header")]
    [InlineData("a,b\nx,2\ny,3\nTotal,5\n", "line 4: 'Total,5' looks like a total")]
    [InlineData("a,b\nx,2\n,\nSource: us,\nDraft,\n", "footer=2")]
    [InlineData("a,b\nkg,cm\n1,2\n3,4\n", "line 2: 'kg,cm' looks like a second header")]
    [InlineData("a,b\n,USD\nx,2\ny,4\n", "line 2: ',USD' looks like a second header")]
    [InlineData("Report\n\nweight\n1\n2\n", "skip=2 if it has the names")]
    [InlineData("Made,today\nBy,Ann\n\nname,n\nx,1\n", "skip=3")]
    [InlineData("x,1,2\n3,4,5\n6,7,8\n", "header=true or header=false")]
    [InlineData("a,b;c\nd,e;f\n", "the separator could be")]
    [InlineData("a,b\n1,\"x\n2,y\n", "line 2, column 2 (B): the quote")]
    [InlineData("a,b\n1,\"x\"y\n", "line 2, column 2 (B)")]
    [InlineData("", "it is empty")]
    [InlineData("\n \n", "it is empty")]
    [InlineData("PK\u0003\u0004", "workbook")]
    public void What_is_not_one_table_is_reported(string text, string message) =>
        Assert.Contains(message, Assert.Throws<HsqlException>(() => _folder.Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(1200, "Zoë")]
    [InlineData(1201, "Жанна")]
    [InlineData(65001, "Жанна")]
    [InlineData(1252, "Conceição")]
    public void Encodings_are_detected(int codePage, string name) => Assert.Equal($"{name}|1", _folder.Query(Saved(codePage, name, "")));

    [Theory]
    [InlineData(1251, "Жанна", "windows-1251")]
    [InlineData(936, "北京", "GBK")]
    [InlineData(932, "カオ", "Shift_JIS")]
    public void Another_code_page_must_be_named(int codePage, string name, string encoding)
    {
        Assert.Contains("line 2: the file is not UTF-8", _folder.Fails(Saved(codePage, name, "")).Message, StringComparison.Ordinal);
        Assert.Equal($"{name}|1", _folder.Query(Saved(codePage, name, $"encoding={encoding}")));
    }

    private string Saved(int codePage, string name, string options)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(_folder.PathOf("f.csv"), encoding.GetBytes($"name,n\n{name},1\n"));
        return $"SELECT name, n FROM READ_CSV('{_folder.PathOf("f.csv")}', '{options}')";
    }
}
