namespace Hsql.Sql.Printing;

/// <summary>The shapes that SQL takes on several lines. Without a <see cref="Layout"/>, each is plain text on one line.</summary>
internal static class LineBreaks
{
    /// <summary>Writes a space at which the line may end.</summary>
    public static SqlWriter Break(this SqlWriter sql) => sql.Mark(Mark.Break).Sql(" ");

    /// <summary>Writes a clause that may start a line, unless it is absent.</summary>
    public static SqlWriter Clause(this SqlWriter sql, string prefix, SyntaxNode? node) =>
        node is null ? sql : sql.Break().Node(prefix, node);

    /// <summary>Writes a clause that may start a line, unless it is empty.</summary>
    public static SqlWriter Clause<T>(this SqlWriter sql, string keyword, SyntaxList<T> nodes)
        where T : SyntaxNode => nodes.Count == 0 ? sql : sql.Break().Sql(keyword).Items(nodes, node => sql.Node(node));

    /// <summary>Writes the list that follows a keyword: beside it if it fits, and else below it, one item to a line.</summary>
    public static SqlWriter Items<T>(this SqlWriter sql, SyntaxList<T> items, Action<T> write)
    {
        if (items is [var only])
        {
            sql.Sql(" ");
            write(only);
            return sql;
        }

        return sql.OpenIndented().Break().Lines(items, write).CloseIndented();
    }

    /// <summary>Writes items with a break after each comma.</summary>
    public static SqlWriter Lines<T>(this SqlWriter sql, SyntaxList<T> items, Action<T> write) =>
        sql.Separated(items, Mark.Break, write);

    public static SqlWriter OpenIndented(this SqlWriter sql) => sql.Mark(Mark.Open).Mark(Mark.Indent);

    public static SqlWriter CloseIndented(this SqlWriter sql) => sql.Mark(Mark.Outdent).Mark(Mark.Close);

    /// <summary>Opens a parenthesis whose content may have lines of its own.</summary>
    public static SqlWriter OpenBlock(this SqlWriter sql) => sql.Sql("(").Mark(Mark.Indent).Mark(Mark.Break);

    public static SqlWriter CloseBlock(this SqlWriter sql) => sql.Mark(Mark.Outdent).Mark(Mark.Break).Sql(")");
}
