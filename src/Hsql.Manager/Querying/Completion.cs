using Hsql.Manager.Schema;
using Hsql.Sql;
using Hsql.Sql.Completion;

namespace Hsql.Manager.Querying;

/// <summary>In the order in which suggestions are listed.</summary>
internal enum SuggestionKind
{
    Column,
    Table,
    Keyword,
}

internal sealed record Suggestion(SuggestionKind Kind, string Label, string Sql, string Detail);

/// <summary>Suggests words for a place in the editor.</summary>
internal static class Completion
{
    /// <summary>Gives the suggestions, and the part of the text that one replaces.</summary>
    public static (IEnumerable<Suggestion> Found, int Start, int End) At(string text, int caret, Catalog catalog, string schema)
    {
        var word = TypedWord.At(text, caret);
        if (word.Prefix is null)
        {
            return ([], word.Start, word.End);
        }

        var outline = new StatementOutline(text, word);
        var columns = ColumnsOf(outline.ColumnOwners().Select(use => catalog.Find(new(use.Schema ?? schema, use.Name))).OfType<Table>());
        var tables = catalog.Tables.Select(table => Of(table, qualifies: table.Name.Schema != schema));
        var found = outline.Qualifiers switch
        {
            [] when outline.WantsTable => tables,
            [] => columns.Concat(outline.IsAtStart ? [] : tables).Concat(KeywordSuggestions()),
            [var owner] => columns.Concat(catalog.Tables.Where(table => table.Name.Schema == owner).Select(table => Of(table, false))),
            _ => columns,
        };
        return (found, word.Start, word.End);
    }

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
