namespace Hsql.Sql;

/// <summary>The limits of one statement. Past them, parsing fails at once with <see cref="SqlError.LimitExceeded"/>.</summary>
/// <remarks>Lists have no limit: AND, OR, IN, CASE branches, VALUES and a run of one set operator are flat, however long.</remarks>
public static class SqlLimits
{
    /// <summary>
    /// How deep a statement may be. Each parenthesis, call, subquery, join and operator of a chain such as <c>a + b + c</c> adds a
    /// level.
    /// </summary>
    public static int MaxDepth => 1000;

    /// <summary>How many tables one FROM clause may join.</summary>
    public static int MaxJoinedTables => 256;
}
