namespace Hsql.Sql.Tests;

public class LexerTests
{
    public static Token[] Tokens(string text)
    {
        var tokens = new List<Token>();
        for (var lexer = new Lexer(text); lexer.Next() is { Kind: not TokenKind.End } token;)
        {
            tokens.Add(token);
        }

        return [.. tokens];
    }

    [Fact]
    public void Comments_and_quotes_hide_what_is_in_them()
    {
        const string Text = "a--;\r//;\n/*/;*/'--''' \"/*\"<=1.5E-3||@p_1";

        Assert.Equal(["a", "'--'''", "\"/*\"", "<=", "1.5E-3", "||", "@p_1"], Tokens(Text).Select(token => token.GetSpan(Text).ToString()));
    }

    [Fact]
    public void Lines_count_from_the_start_of_the_text_at_any_offset()
    {
        const string Text = "a\r\n'b\rc'\n  d";

        Assert.Equal(new SourcePosition(4, 3), Tokens(Text)[^1].Position);
        Assert.Equal(Tokens(Text)[^1], new Lexer(Text, Text.Length - 2).Next());
    }

    [Fact]
    public void Lexing_allocates_nothing()
    {
        const string Text = "select a, 'b' from t where c = 1.5";
        Tokens(Text);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var count = 0;
        for (var lexer = new Lexer(Text); lexer.Next().Kind != TokenKind.End;)
        {
            count++;
        }

        Assert.Equal((before, 10), (GC.GetAllocatedBytesForCurrentThread(), count));
    }

    [Fact]
    public void Splitter_cuts_only_at_real_semicolons()
    {
        const string Script = "-- one;\r\nCALL ';''';;\n /*/;*/ CALL \"a;\" // ;\n - 1; CALL 2 -- last";

        ScriptPiece[] expected =
            [new("CALL ';''';", new(2, 1)), new("CALL \"a;\" // ;\n - 1;", new(3, 9)), new("CALL 2 -- last", new(4, 7))];
        Assert.Equal(expected, ScriptSplitter.Split(new StringReader(Script)));
    }

    [Fact]
    public void Splitter_reads_no_further_than_it_must()
    {
        var reader = new StringReader(string.Concat(Enumerable.Repeat("CALL 1;", 100_000)));

        Assert.Equal("CALL 1;", ScriptSplitter.Split(reader).First().Text);
        Assert.True(reader.ReadToEnd().Length > 600_000);
    }
}
