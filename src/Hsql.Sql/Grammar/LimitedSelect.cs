namespace Hsql.Sql.Grammar;

internal sealed record RowRange(Expression? Offset, Expression? Limit);

/// <summary>
/// A SELECT with a prefix TOP or LIMIT, until the parser knows whether the query's ORDER BY is its own. No tree keeps one.
/// </summary>
internal sealed record LimitedSelect(SelectBody Select, RowRange Range) : QueryBody
{
    public Query ToQuery() => new(Select with { Position = Position }) { Offset = Range.Offset, Limit = Range.Limit, Position = Position };
}
