using Hsql.Manager.Querying;
using Hsql.Manager.Schema;

namespace Hsql.Cli.Tests.Manager;

public sealed class CompletionTests
{
    [Theory]
    [InlineData("SELECT * FROM |", "ALBUM SHOP.STOCK", "")]
    [InlineData("SELECT * FROM album, al|bum", "ALBUM SHOP.STOCK", "album")]
    [InlineData("SELECT * FROM shop.|", "STOCK", "")]
    [InlineData("SELECT a.t| FROM shop.stock s JOIN album AS a ON TRUE", "TITLE", "t")]
    [InlineData("SELECT s.\"On|\" FROM shop.stock s", "\"On Hand\"", "\"On\"")]
    [InlineData("SELECT 1 -- FROM |", "", "")]
    public void The_editor_offers_what_suits_the_place(string marked, string expected, string replaced)
    {
        var catalog = new Catalog([TableOf("PUBLIC", "ALBUM", "TITLE"), TableOf("SHOP", "STOCK", "On Hand")], [], []);
        var text = marked.Replace("|", "");

        var (found, start, end) = Completion.At(text, marked.IndexOf('|'), catalog, "PUBLIC");

        Assert.Equal((expected, replaced), (string.Join(' ', found.Select(suggestion => suggestion.Sql)), text[start..end]));
    }

    private static Table TableOf(string schema, string name, string column) =>
        new(new(schema, name), "MEMORY", [new(column, "INTEGER", true, false)], [], [], []);
}
