using Hsql.Manager.Schema;
using Hsql.Sql;

namespace Hsql.Manager.Querying;

/// <summary>In the order in which suggestions are listed.</summary>
internal enum SuggestionKind
{
    Column,
    Table,
    Keyword,
}

internal sealed record Suggestion(SuggestionKind Kind, string Label, string Sql, string Detail);

/// <summary>Suggests words for a place in the editor. It goes by tokens, since text that is being typed seldom parses.</summary>
internal static class Completion
{
    /// <summary>Gives the suggestions, and the part of the text that one replaces.</summary>
    public static (IEnumerable<Suggestion> Found, int Start, int End) At(string text, int caret, Catalog catalog, string schema)
    {
        var tokens = EditorScript.Tokens(new(text, SourcePosition.Start));
        var current = tokens.FindIndex(token => token.Start < caret && caret <= token.End && (IsName(token) || text[token.Start] == '"'));
        var start = current < 0 ? caret : tokens[current].Start;
        var end = current >= 0 && tokens[current].Kind == TokenKind.QuotedName ? tokens[current].End : caret;
        if (tokens.Exists(token => token.Kind == TokenKind.String && token.Start < caret && caret < token.End))
        {
            return ([], start, end);
        }

        var first = tokens.FindLastIndex(token => token.Kind == TokenKind.Semicolon && token.End <= caret) + 1;
        var statement = tokens.Skip(first).TakeWhile(token => token.Kind is not (TokenKind.Semicolon or TokenKind.End)).ToList();
        var byName = catalog.Tables.ToLookup(table => table.Name.Name);
        var found = statement.TakeWhile(token => token.End <= start).ToArray() switch
        {
            [.., var owner, { Kind: TokenKind.Dot }] when IsName(owner) => Members(owner.GetName(text)),
            [.., { Keyword: Keyword.From or Keyword.Join or Keyword.Into or Keyword.Update or Keyword.Table }] => Tables(),
            _ => ColumnsOf(statement.Where(IsName).SelectMany(token => byName[token.GetName(text)])).Concat(Tables())
                .Concat(KeywordSuggestions()),
        };
        return (found, start, end);

        IEnumerable<Suggestion> Tables() => catalog.Tables.Select(table => Of(table, qualifies: table.Name.Schema != schema));

        IEnumerable<Suggestion> Members(string owner)
        {
            var names = statement.Where(token => token.Keyword != Keyword.As).Select(t => IsName(t) ? t.GetName(text) : "").ToList();
            var aliased = names.Zip(names.Skip(1)).Where(pair => pair.Second == owner).SelectMany(pair => byName[pair.First]);
            return ColumnsOf(aliased.Concat(byName[owner]))
                .Concat(catalog.Tables.Where(table => table.Name.Schema == owner).Select(table => Of(table, qualifies: false)));
        }
    }

    private static bool IsName(Token token) => token.Kind is TokenKind.Word or TokenKind.QuotedName;

    private static Suggestion Of(Table table, bool qualifies) => new(
        SuggestionKind.Table,
        table.Name.Name,
        (qualifies ? $"{SqlPrinter.QuoteName(table.Name.Schema)}." : "") + SqlPrinter.QuoteName(table.Name.Name),
        qualifies ? table.Name.Schema : table.Store);

    private static IEnumerable<Suggestion> ColumnsOf(IEnumerable<Table> tables) => tables.SelectMany(table => table.Columns)
        .DistinctBy(column => column.Name)
        .Select(column => new Suggestion(SuggestionKind.Column, column.Name, SqlPrinter.QuoteName(column.Name), column.Type));

    private static IEnumerable<Suggestion> KeywordSuggestions() => Keywords.All
        .Where(word => word.Length > 2 || word is "BY" or "AS" or "ON" or "OR" or "IN" or "IS")
        .Select(word => new Suggestion(SuggestionKind.Keyword, word, word, ""));
}
