using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>
/// The names inside views, defaults, checks and the like. It reads only their syntax, so it works on one whose function is not registered.
/// </summary>
internal static class StoredSql
{
    /// <summary>Gives each name that was resolved in a scope its schema, so that it means the same wherever it is used.</summary>
    public static T Qualify<T>(T node, CatalogScope scope)
        where T : SyntaxNode
    {
        var schemas = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        scope.Resolved.ForEach(resolved => schemas[resolved.Name] = resolved.Schema);
        return schemas.Count == 0
            ? node
            : Rewrite(node, part =>
                part is QualifiedName name && schemas.TryGetValue(name, out var schema) ? name with { Schema = schema } : part);
    }

    public static bool Mentions(SyntaxNode? node, IReadOnlyList<SchemaObject> targets) => SqlPrinter.Parts(node).Any(part => part switch
    {
        NamedSource source => targets.Any(target => target is not Sequence && source.Name == target.QualifiedName),
        NextValueExpression next => targets.Any(target => target is Sequence && next.Sequence == target.QualifiedName),
        _ => false,
    });

    public static bool MentionsColumn(Expression? condition, string column) =>
        SqlPrinter.Parts(condition).Any(part => part is ColumnExpression reference && reference.Name == column);

    public static T RenameSchema<T>(T node, string schema, string newName)
        where T : SyntaxNode =>
            Rewrite(node, part => part is QualifiedName name && name.Schema == schema ? name with { Schema = newName } : part);

    public static Expression MapSequences(Expression value, Func<QualifiedName, QualifiedName> map) =>
        Rewrite(value, part => part is NextValueExpression next ? next with { Sequence = map(next.Sequence) } : part);

    public static Expression RenameColumn(Expression condition, string column, string newName) =>
        Rewrite(condition, part =>
            part is ColumnExpression reference && reference.Name == column ? reference with { Name = newName } : part);

    /// <summary>A CHECK sees one table, and must outlive that table's name.</summary>
    public static Expression WithoutTableNames(Expression condition) =>
        Rewrite(condition, part => part is ColumnExpression reference ? reference with { Table = null } : part);

    private static T Rewrite<T>(T node, Func<SyntaxNode, SyntaxNode> replace)
        where T : SyntaxNode
    {
        var text = SqlPrinter.Print(node, replace);
        return (T)(node is Query ? (SyntaxNode)((QueryStatement)SqlParser.ParseStatement(text)).Query : SqlParser.ParseExpression(text));
    }
}
