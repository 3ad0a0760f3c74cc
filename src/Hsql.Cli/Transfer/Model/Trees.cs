using Hsql.Sql;

namespace Hsql.Cli.Transfer.Model;

/// <summary>Walks, rewrites and quotes syntax.</summary>
internal static class Trees
{
    public static string Quote(string name) => SqlText.Delimit(name);

    public static string Quote(QualifiedName name) => name.Schema is null ? Quote(name.Name) : $"{Quote(name.Schema)}.{Quote(name.Name)}";

    public static string Quote(IEnumerable<string> names) => string.Join(", ", names.Select(Quote));

    /// <summary>SQL in which every name has quotes, so that no engine's reserved words or folding matter.</summary>
    public static string Print(SyntaxNode node, Func<SyntaxNode, SyntaxNode>? replace = null) =>
        SqlPrinter.Print(node, replace ?? (part => part), Quote);

    /// <summary>The tables and views that a query reads.</summary>
    public static List<QualifiedName> Relations(Query query)
    {
        var parts = SqlPrinter.Parts(query);
        var common = parts.OfType<CommonTable>().Select(table => new QualifiedName(null, table.Name));
        return [.. parts.OfType<NamedSource>().Select(source => source.Name).Except(common)];
    }

    /// <summary>Rewrites an expression or a query, first its nodes and then the names in them.</summary>
    public static T Rewrite<T>(T node, Func<SyntaxNode, SyntaxNode> replace, Func<string, string> rename)
        where T : SyntaxNode
    {
        var text = SqlPrinter.Print(node, replace, name => Quote(rename(name)));
        return (T)(node is Query ? (SyntaxNode)ParseQuery(text) : SqlParser.ParseExpression(text));
    }

    public static Query ParseQuery(string text) => SqlParser.ParseStatement(text) is QueryStatement statement
        ? statement.Query
        : throw SqlError.UnexpectedToken.With("It is not a query.");

    /// <summary>How a note names a constraint.</summary>
    public static string Describe(ConstraintDefinition constraint, string table) => constraint switch
    {
        ForeignKeyDefinition key => $"Foreign key {table} ({string.Join(", ", key.Columns)}) to {key.Parent.Name}",
        KeyDefinition key => $"{(key.IsPrimary ? "Primary" : "Unique")} key {table} ({string.Join(", ", key.Columns)})",
        _ => $"{constraint with { Name = null }} of {table}",
    };

    /// <summary>Counts the rows that refer to no parent.</summary>
    public static string CountOrphans(Table table, ForeignKeyDefinition key) =>
        $"SELECT COUNT(*) FROM {Quote(table.Name)} c WHERE {string.Concat(key.Columns.Select(name => $"c.{Quote(name)} IS NOT NULL AND "))}"
        + $"NOT EXISTS (SELECT 1 FROM {Quote(key.Parent)} p WHERE "
        + string.Join(" AND ", key.Columns.Zip(key.ParentColumns, (child, parent) => $"p.{Quote(parent)} = c.{Quote(child)}")) + ")";
}
