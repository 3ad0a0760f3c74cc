using Hsql.Cli.Output;
using Hsql.Sql;

namespace Hsql.Cli.Shell.Completion;

/// <summary>Finds the words that can stand at the caret, the likeliest kind first.</summary>
internal sealed class Completer(Names names)
{
    public List<Suggestion> Suggest(string text, int caret)
    {
        var word = TypedWord.At(text, caret);
        if (text.StartsWith('\\') && word.Start == 0)
        {
            return [.. Commands.All.Where(command => command.Name.StartsWith(word.Prefix ?? "", StringComparison.Ordinal))];
        }

        var isTableCommand = text.Split(' ')[0] is @"\d" or @"\di" or @"\x";
        if (word.Prefix is null || (Commands.IsCommand(text) && !isTableCommand))
        {
            return [];
        }

        // A word follows the case of what was typed of it, or else of the statement's first letter.
        var isLower = char.IsLower($"{word.Prefix}{text}".FirstOrDefault(char.IsLetter));
        var outline = new StatementOutline(text, word);
        var candidates = NamesFor(outline, isTableCommand)
            .Where(name => !name.Name.Any(Terminal.IsDisruptive))
            .Select(name => new Suggestion(name.Name, SqlPrinter.QuoteName(name.Name), name.Kind));
        if (outline.Qualifiers is [] && !isTableCommand && !outline.WantsTable && !text.AsSpan(word.Start).StartsWith('"'))
        {
            candidates = candidates.Concat(WordsFor(outline));
        }

        return
        [
            .. candidates.Where(candidate => word.Matches(candidate.Name)).DistinctBy(candidate => candidate.Text)
                .Select(found => isLower && found.Text[0] != '"' ? found with { Text = found.Text.ToLowerInvariant() } : found),
        ];
    }

    private IEnumerable<(string Name, string Kind)> NamesFor(StatementOutline outline, bool isTableCommand)
    {
        var schema = names.CurrentSchema();
        var wantsTable = isTableCommand || outline.WantsTable;
        List<TableUse> tables = [.. outline.Tables()];
        return outline.Qualifiers switch
        {
            [] when wantsTable => names.Tables(schema).Concat(names.Schemas().Select(name => (name, "schema"))),
            [] when outline.IsAtStart => [],
            [] => tables.SelectMany(ColumnsOf).Concat(tables.Select(table => (table.Alias ?? table.Name, "table"))),
            [var owner] when wantsTable => names.Tables(owner),
            [var owner] when tables.Find(table => (table.Alias ?? table.Name) == owner) is { } table => ColumnsOf(table),
            [var owner] => names.Columns(schema, owner).Concat(names.Tables(owner)),
            [.., var owner, var table] => names.Columns(owner, table),
        };

        IEnumerable<(string Name, string Kind)> ColumnsOf(TableUse table) => names.Columns(table.Schema ?? schema, table.Name);
    }

    private IEnumerable<Suggestion> WordsFor(StatementOutline outline)
    {
        var keywords = Keywords.All.Select(name => new Suggestion(name, name, "keyword"));
        return outline.IsAtStart
            ? keywords
            : keywords.Concat(names.Functions().Order(StringComparer.Ordinal).Select(name => new Suggestion(name, name, "function")));
    }
}
