namespace Hsql.Sql.Printing;

/// <summary>Prints queries and their parts.</summary>
internal static class QueryPrinter
{
    public static SqlWriter? QueryPart(this SqlWriter sql, SyntaxNode node) => node switch
    {
        Query n => sql.List(n.IsRecursive ? "WITH RECURSIVE " : "WITH ", n.With).If(n.With.Count > 0, " ")
            .Enclosed(n.Body, n.Body is Query)
            .List(" ORDER BY ", n.OrderBy)
            .Value(" LIMIT ", n.Limit)
            .Value(" OFFSET ", n.Offset),
        CommonTable n => sql.Name(n.Name).Columns(n.Columns).Sql(" AS ").Enclosed(n.Query),
        OrderItem n => sql.Node(n.Expression).If(n.IsDescending, " DESC").If(n.NullsFirst == true, " NULLS FIRST")
            .If(n.NullsFirst == false, " NULLS LAST"),
        SelectBody n => sql.List(n.IsDistinct ? "SELECT DISTINCT " : "SELECT ", n.Items)
            .List(" FROM ", n.From)
            .Node(" WHERE ", n.Where)
            .List(" GROUP BY ", n.GroupBy)
            .Node(" HAVING ", n.Having)
            .List(" WINDOW ", n.Windows),
        SelectItem n => sql.Node(n.Expression).Name(" AS ", n.Alias),
        ValuesBody n => sql.Sql("VALUES ").Join(n.Rows, ", ", row => sql.Sql("(").List(row).Sql(")")),
        SetOperationBody n => sql.SetOperation(n),
        TableAlias n => sql.Name(n.Name).Columns(n.Columns),
        NamedSource n => sql.Node(n.Name).Node(" AS ", n.Alias),
        DerivedSource n => sql.If(n.IsLateral, "LATERAL ").Enclosed(n.Query).Node(" AS ", n.Alias),
        FunctionSource n => sql.Name(n.Name).Sql("(").List(n.Arguments).Sql(")").Node(" AS ", n.Alias),
        JoinSource n => sql.Node(n.Left).Sql(n.IsNatural ? " NATURAL " : " ").Words(n.Type).Sql(" JOIN ")
            .Enclosed(n.Right, n.Right is JoinSource)
            .Node(" ON ", n.On)
            .If(n.Using.Count > 0, " USING")
            .Columns(n.Using),
        _ => null,
    };

    private static SqlWriter SetOperation(this SqlWriter sql, SetOperationBody operation)
    {
        for (var i = 0; i < operation.Operands.Count; i++)
        {
            var operand = operation.Operands[i];
            (i == 0 ? sql : sql.Sql(" ").Words(operation.Operator).Sql(operation.IsAll ? " ALL " : " "))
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
