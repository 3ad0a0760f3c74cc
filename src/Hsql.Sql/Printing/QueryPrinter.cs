namespace Hsql.Sql.Printing;

/// <summary>Prints queries and their parts.</summary>
internal static class QueryPrinter
{
    public static SqlWriter? QueryPart(this SqlWriter sql, SyntaxNode node) => node switch
    {
        Query n => sql.With(n)
            .Enclosed(n.Body, n.Body is Query)
            .Clause("ORDER BY", n.OrderBy)
            .Count("LIMIT ", n.Limit)
            .Count("OFFSET ", n.Offset),
        CommonTable n => sql.Name(n.Name).Columns(n.Columns).Sql(" AS ").Enclosed(n.Query),
        OrderItem n => sql.Node(n.Expression).If(n.IsDescending, " DESC").If(n.NullsFirst == true, " NULLS FIRST")
            .If(n.NullsFirst == false, " NULLS LAST"),
        SelectBody n => sql.Sql(n.IsDistinct ? "SELECT DISTINCT" : "SELECT").Items(n.Items, item => sql.Node(item))
            .Clause("FROM", n.From)
            .Clause("WHERE ", n.Where)
            .Clause("GROUP BY", n.GroupBy)
            .Clause("HAVING ", n.Having)
            .Clause("WINDOW", n.Windows),
        SelectItem n => sql.Node(n.Expression).Name(" AS ", n.Alias),
        ValuesBody n => sql.Sql("VALUES").Items(n.Rows, row => sql.Sql("(").List(row).Sql(")")),
        SetOperationBody n => sql.SetOperation(n),
        TableAlias n => sql.Name(n.Name).Columns(n.Columns),
        NamedSource n => sql.Node(n.Name).Node(" AS ", n.Alias),
        DerivedSource n => sql.If(n.IsLateral, "LATERAL ").Enclosed(n.Query).Node(" AS ", n.Alias),
        FunctionSource n => sql.Name(n.Name).Sql("(").List(n.Arguments).Sql(")").Node(" AS ", n.Alias),
        JoinSource n => sql.Node(n.Left).Break().If(n.IsNatural, "NATURAL ").Words(n.Type).Sql(" JOIN ")
            .Enclosed(n.Right, n.Right is JoinSource)
            .Node(" ON ", n.On)
            .If(n.Using.Count > 0, " USING")
            .Columns(n.Using),
        _ => null,
    };

    private static SqlWriter With(this SqlWriter sql, Query query) => query.With.Count == 0
        ? sql
        : sql.Sql(query.IsRecursive ? "WITH RECURSIVE " : "WITH ").Lines(query.With, table => sql.Node(table)).Break();

    private static SqlWriter Count(this SqlWriter sql, string prefix, Expression? count) =>
        count is null ? sql : sql.Break().Value(prefix, count);

    private static SqlWriter SetOperation(this SqlWriter sql, SetOperationBody operation)
    {
        for (var i = 0; i < operation.Operands.Count; i++)
        {
            var operand = operation.Operands[i];
            (i == 0 ? sql : sql.Break().Words(operation.Operator).If(operation.IsAll, " ALL").Break())
                .Enclosed(
                    operand,
                    operand is Query || (operand is SetOperationBody inner && !BindsFirst(inner, operation, isFirst: i == 0)));
        }

        return sql;
    }

    private static bool BindsFirst(SetOperationBody inner, SetOperationBody outer, bool isFirst) =>
        (inner.Operator == SetOperator.Intersect, outer.Operator == SetOperator.Intersect) switch
        {
            (true, false) => true,
            (false, true) => false,
            _ => isFirst && (inner.Operator, inner.IsAll) != (outer.Operator, outer.IsAll),
        };
}
