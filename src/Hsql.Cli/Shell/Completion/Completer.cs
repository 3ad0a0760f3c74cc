using Hsql.Cli.Output;
using Hsql.Sql;
using Hsql.Sql.Completion;

namespace Hsql.Cli.Shell.Completion;

/// <summary>Finds the words that can stand at the caret, the likeliest kind first.</summary>
internal sealed class Completer(Names names)
{
    /// <summary>The word that a completion replaces. A command's includes its backslash.</summary>
    public static TypedWord WordAt(string text, int caret) => text.StartsWith('\\') && caret > 0 && !text.AsSpan(0, caret).Contains(' ')
        ? new(0, caret, text[..caret])
        : TypedWord.At(text, caret);

    public List<Suggestion> Suggest(string text, int caret)
    {
        var word = WordAt(text, caret);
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
        List<TableUse> owners = isTableCommand ? [] : [.. outline.ColumnOwners()];
        var columns = owners.SelectMany(table => names.Columns(table.Schema ?? schema, table.Name));
        return outline.Qualifiers switch
        {
            [] when isTableCommand || outline.WantsTable => names.Tables(schema).Concat(names.Schemas().Select(name => (name, "schema"))),
            [] => columns.Concat(owners.Select(table => (table.Alias ?? table.Name, "table"))),
            [var owner] => columns.Concat(names.Tables(owner)),
            _ => columns,
        };
    }

    private IEnumerable<Suggestion> WordsFor(StatementOutline outline)
    {
        var keywords = Keywords.All.Select(name => new Suggestion(name, name, "keyword"));
        return outline.IsAtStart
            ? keywords
            : keywords.Concat(names.Functions().Order(StringComparer.Ordinal).Select(name => new Suggestion(name, name, "function")));
    }
}
