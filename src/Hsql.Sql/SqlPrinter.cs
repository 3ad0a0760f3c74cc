using System.Diagnostics.CodeAnalysis;
using Hsql.Sql.Printing;

namespace Hsql.Sql;

/// <summary>Prints syntax trees as SQL.</summary>
public static class SqlPrinter
{
    /// <summary>The words that <see cref="QuoteName"/> puts in quotes, because somewhere they cannot be a bare name.</summary>
    [Experimental("HSQL001")]
    public static IEnumerable<string> ReservedWords =>
        Enum.GetValues<Keyword>().Select(Keywords.TextOf).Where(word => QuoteName(word) != word);

    /// <summary>
    /// One line of SQL, with only the parentheses and quotes it needs. What the parser made parses back to an equal tree.
    /// </summary>
    public static string Print(SyntaxNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return new SqlWriter().Node(node).ToString();
    }

    /// <summary>Prints a tree with each node, parents first, put through <paramref name="replace"/>.</summary>
    /// <remarks>This is also the way to rewrite a tree. A replacement must bind as tightly as the node that it replaces.</remarks>
    [Experimental("HSQL001")]
    public static string Print(SyntaxNode node, Func<SyntaxNode, SyntaxNode> replace)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(replace);
        return new SqlWriter(replace).Node(node).ToString();
    }

    /// <summary>Every node of a tree, parents first, in the order that they print. Null has none.</summary>
    [Experimental("HSQL001")]
    public static IReadOnlyList<SyntaxNode> Parts(SyntaxNode? node)
    {
        List<SyntaxNode> parts = [];
        if (node is not null)
        {
            Print(node, part =>
            {
                parts.Add(part);
                return part;
            });
        }

        return parts;
    }

    /// <summary>Prints a tree with its nodes replaced, and with <paramref name="spell"/> in place of <see cref="QuoteName"/>.</summary>
    /// <remarks>The names of functions and types are not given to it.</remarks>
    [Experimental("HSQL001")]
    public static string Print(SyntaxNode node, Func<SyntaxNode, SyntaxNode> replace, Func<string, string> spell)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(replace);
        ArgumentNullException.ThrowIfNull(spell);
        return new SqlWriter(replace, spell: spell).Node(node).ToString();
    }

    /// <summary>What <see cref="Print(SyntaxNode)"/> gives, on indented lines that end with LF.</summary>
    /// <param name="node">The tree.</param>
    /// <param name="width">The length past which a list, a condition or a subquery takes more lines. Other text may run past it.</param>
    public static string PrintIndented(SyntaxNode node, int width = 100)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        return new SqlWriter(layout: new Layout(width)).Node(node).ToString();
    }

    /// <summary>The name, in double quotes if there is any place where it needs them.</summary>
    public static string QuoteName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var word = PlainWord(name);
        return word is { } keyword && !Words.IsReserved(keyword) && !Words.HasOwnMeaning(keyword)
            && !Words.StartsClause(keyword) && !Words.StartsStatement(keyword)
            ? name
            : Quote(name, '"');
    }

    /// <summary>The keyword, or None, that a name spells when it is written bare; null where that would not give the name.</summary>
    internal static Keyword? PlainWord(string name) =>
        new Lexer(name).Next() is { Kind: TokenKind.Word } token && token.GetName(name) == name ? token.Keyword : null;

    internal static string Quote(string text, char quote) =>
        $"{quote}{text.Replace($"{quote}", $"{quote}{quote}", StringComparison.Ordinal)}{quote}";
}
