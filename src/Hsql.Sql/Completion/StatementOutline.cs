using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql.Completion;

/// <summary>A table that a statement names.</summary>
[Experimental("HSQL001")]
public sealed record TableUse(string? Schema, string Name, string? Alias);

/// <summary>What the tokens of the statement at the caret tell. It is seldom whole, so the parser cannot help.</summary>
[Experimental("HSQL001")]
public sealed class StatementOutline
{
    private readonly string _text;
    private readonly List<Token> _tokens = [];

    // The index of the word being typed, and of the first name that qualifies it.
    private readonly int _word;
    private readonly int _chain;

    /// <summary>Outlines the statement that has the word.</summary>
    public StatementOutline(string text, TypedWord word)
    {
        // A plain word stands in for the typed one, whose quote may be open.
        _text = $"{text[..word.Start]}x {text[word.End..]}";
        var lexer = new Lexer(_text);
        for (var token = lexer.Next(); token.Kind != TokenKind.End; token = lexer.Next())
        {
            if (token.Kind != TokenKind.Semicolon)
            {
                _tokens.Add(token);
            }
            else if (token.Start < word.Start)
            {
                _tokens.Clear();
            }
            else
            {
                break;
            }
        }

        _chain = _word = _tokens.FindIndex(token => token.End > word.Start);
        while (At(_chain - 1).Kind == TokenKind.Dot && IsName(_chain - 2))
        {
            _chain -= 2;
        }
    }

    /// <summary>Whether the word is its first.</summary>
    public bool IsAtStart => _word == 0;

    /// <summary>Whether only a table can stand there.</summary>
    public bool WantsTable => StartsTable(_chain);

    /// <summary>The names and dots before the word, such as its table's alias.</summary>
    public IReadOnlyList<string> Qualifiers => [.. Enumerable.Range(0, (_word - _chain) / 2).Select(i => NameAt(_chain + (2 * i)))];

    /// <summary>The tables whose columns can stand there.</summary>
    public IEnumerable<TableUse> ColumnOwners() => Qualifiers switch
    {
        _ when WantsTable || IsAtStart => [],
        [] => Tables(),
        [var owner] => [Tables().FirstOrDefault(table => (table.Alias ?? table.Name) == owner) ?? new(null, owner, null)],
        [.., var schema, var table] => [new(schema, table, null)],
    };

    private IEnumerable<TableUse> Tables()
    {
        for (var i = 0; i < _tokens.Count; i++)
        {
            if (i != _chain && IsName(i) && StartsTable(i))
            {
                var name = At(i + 1).Kind == TokenKind.Dot && IsName(i + 2) ? i + 2 : i;
                var alias = At(name + 1).Keyword == Keyword.As ? name + 2 : name + 1;
                var hasAlias = alias != _word && IsName(alias)
                    && (At(alias).Keyword == Keyword.None || SqlPrinter.QuoteName(NameAt(alias)) == NameAt(alias));
                yield return new(name == i ? null : NameAt(i), NameAt(name), hasAlias ? NameAt(alias) : null);
            }
        }
    }

    private Token At(int index) => index >= 0 && index < _tokens.Count ? _tokens[index] : default;

    private bool IsName(int index) => At(index).Kind is TokenKind.Word or TokenKind.QuotedName;

    private string NameAt(int index) => _tokens[index].GetName(_text);

    private bool StartsTable(int index) => At(index - 1) switch
    {
        { Keyword: Keyword.From or Keyword.Join or Keyword.Into or Keyword.Update or Keyword.Table or Keyword.View } => true,
        { Keyword: Keyword.References or Keyword.Truncate } => true,
        { Keyword: Keyword.Using } => At(0).Keyword == Keyword.Merge,
        { Keyword: Keyword.On } => At(0).Keyword is Keyword.Grant or Keyword.Revoke
            || _tokens.Take(3).Any(token => token.Keyword is Keyword.Index or Keyword.Trigger),
        { Kind: TokenKind.Comma } => IsInFrom(index - 1),
        _ => false,
    };

    private bool IsInFrom(int index)
    {
        for (var depth = 0; index >= 0 && depth >= 0; index--)
        {
            var token = _tokens[index];
            depth += token.Kind == TokenKind.CloseParen ? 1 : token.Kind == TokenKind.OpenParen ? -1 : 0;
            if (depth == 0 && token.Keyword is Keyword.From or Keyword.Select or Keyword.By or Keyword.Set or Keyword.Returning)
            {
                return token.Keyword == Keyword.From;
            }
        }

        return false;
    }
}
