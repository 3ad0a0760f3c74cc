using System.Globalization;
using System.Text;

namespace Hsql.Sql.Printing;

/// <summary>Collects the text of a tree. The printers extend it with one method for each family of nodes.</summary>
internal sealed class SqlWriter(Func<SyntaxNode, SyntaxNode>? replace = null, Layout? layout = null, Func<string, string>? spell = null)
{
    private readonly StringBuilder _text = new();

    public SqlWriter Sql(string sql)
    {
        _text.Append(sql);
        return this;
    }

    public SqlWriter Mark(Mark mark)
    {
        layout?.Add(mark, _text.Length);
        return this;
    }

    public SqlWriter If(bool condition, string sql) => condition ? Sql(sql) : this;

    public SqlWriter Name(string name) => Sql(spell is null ? SqlPrinter.QuoteName(name) : spell(name));

    public SqlWriter Name(string prefix, string? name) => name is null ? this : Sql(prefix).Name(name);

    public SqlWriter String(string text) => Sql(SqlPrinter.Quote(text, '\''));

    public SqlWriter Quoted(string text) => Sql(SqlPrinter.Quote(text, '"'));

    public SqlWriter Number(long number) => Sql(number.ToString(CultureInfo.InvariantCulture));

    /// <summary>Writes an enum's member as words: SetNull is SET NULL.</summary>
    public SqlWriter Words<T>(T member)
        where T : struct, Enum => Sql(Keywords.Spell(member.ToString()).Replace('_', ' '));

    /// <summary>Writes a list of columns in parentheses, unless it is empty.</summary>
    public SqlWriter Columns(SyntaxList<string> names) => names.Count == 0 ? this : Sql(" (").Names(names).Sql(")");

    public SqlWriter Names(SyntaxList<string> names) => Separated(names, Printing.Mark.Wrap, name => Name(name));

    public SqlWriter List<T>(SyntaxList<T> nodes)
        where T : SyntaxNode => Separated(nodes, Printing.Mark.Wrap, node => Node(node));

    /// <summary>Writes a clause, unless it is empty.</summary>
    public SqlWriter List<T>(string prefix, SyntaxList<T> nodes)
        where T : SyntaxNode => If(nodes.Count > 0, prefix).List(nodes);

    /// <summary>Writes items with a mark after each comma.</summary>
    public SqlWriter Separated<T>(SyntaxList<T> items, Mark mark, Action<T> write)
    {
        for (var i = 0; i < items.Count; i++)
        {
            if (i > 0)
            {
                Sql(",").Mark(mark).Sql(" ");
            }

            write(items[i]);
        }

        return this;
    }

    public SqlWriter Join<T>(SyntaxList<T> items, string separator, Action<T> write)
    {
        for (var i = 0; i < items.Count; i++)
        {
            If(i > 0, separator);
            write(items[i]);
        }

        return this;
    }

    /// <summary>Writes a clause, unless it is absent.</summary>
    public SqlWriter Node(string prefix, SyntaxNode? node) => node is null ? this : Sql(prefix).Node(node);

    public SqlWriter Enclosed(SyntaxNode node, bool needsParens = true) => node switch
    {
        _ when !needsParens => Node(node),
        Query or QueryBody => Mark(Printing.Mark.Open).OpenBlock().Node(node).CloseBlock().Mark(Printing.Mark.Close),
        _ => Sql("(").Node(node).Sql(")"),
    };

    public SqlWriter Node(SyntaxNode node)
    {
        node.EnsureStack();
        node = replace?.Invoke(node) ?? node;
        return node switch
        {
            QualifiedName name => (name.Schema is null ? this : Name(name.Schema).Sql(".")).Name(name.Name),
            Expression expression => this.Expression(expression),
            Statement statement => this.Statement(statement),
            _ => this.ExpressionPart(node) ?? this.QueryPart(node) ?? this.TablePart(node) ?? this.StatementPart(node)
                ?? throw Unknown(node),
        };
    }

    public override string ToString() => layout is null ? _text.ToString() : layout.Apply(_text.ToString());

    public static ArgumentException Unknown(SyntaxNode node) => new($"{node.GetType()} is not a node of the syntax tree.", nameof(node));
}
