using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Tests.Csv;

public sealed class OptionTests
{
    [Fact]
    public void Source_gives_the_file_and_its_unescaped_options()
    {
        var (file, options) = CsvOptions.ParseSource(@"a b.csv; FS=\semi\space;vs=\quote\apos\t\r\\;lvs=\u00a7\n;header=TRUE;skip=2;");

        Assert.Equal("a b.csv", file);
        Assert.Equal(
            new() { FieldSeparator = "; ", VarCharSeparator = "\"'\t\r\\", LongVarCharSeparator = "§\n", IgnoreFirst = true, Skip = 2 },
            options);
    }

    [Theory]
    [InlineData("ignore_frist=true", "Did you mean \"ignore_first\"?")]
    [InlineData("quoted=maybe", "true or false")]
    [InlineData("fs=;", @"\semi")]
    [InlineData(@"fs=\tab\x", "escapes")]
    [InlineData(@"fs=\n|", "only at its end")]
    [InlineData("skip=-1", "whole number")]
    [InlineData("encoding=klingon", "unknown")]
    [InlineData("encoding=", "unknown")]
    [InlineData("encoding=ISO-2022-JP", "stateful")]
    [InlineData("date_format=dd.mm.yyyy", "M (month)")]
    [InlineData("time_format=hh:mm", "AM and PM")]
    [InlineData("date_format=yyyy-MM-dd'", "pattern")]
    public void Bad_option_is_explained(string options, string expected) => Sample.AssertFails(() => CsvOptions.Parse(options), expected);

    [Theory]
    [InlineData("UTF8", 65001)]
    [InlineData("ASCII", 20127)]
    [InlineData("Cp1252", 1252)]
    [InlineData("Cp850", 850)]
    [InlineData("ISO8859_15", 28605)]
    [InlineData("latin1", 28591)]
    [InlineData("SJIS", 932)]
    [InlineData("EUC_KR", 51949)]
    [InlineData("KOI8_R", 20866)]
    [InlineData("UnicodeBigUnmarked", 1201)]
    public void Encodings_have_their_Java_and_dotnet_names(string name, int page) => Assert.Equal(page, TextEncodings.Find(name).CodePage);

    [Fact]
    public void Defaults_are_added_unless_built_in_or_given()
    {
        var properties = new Dictionary<string, string>
        {
            ["textdb.fs"] = ";",
            ["textdb.quoted"] = "true",
            ["textdb.ignore_first"] = "true",
            ["textdb.cache_scale"] = "12",
            ["textdb.cache_size_scale"] = "10",
        };

        Assert.Equal(
            @"t.csv;header=false;fs=\semi;cache_scale=12",
            CsvOptions.WithDefaults("t.csv;header=false", name => properties.GetValueOrDefault(name, "")));
    }
}
