using Hsql.Ado;

namespace Hsql.Sql;

/// <summary>The limits of one statement. Past them, parsing fails at once with <see cref="SqlError.LimitExceeded"/>.</summary>
/// <remarks>Lists add no depth: AND, OR, IN, CASE branches, VALUES and a run of one set operator are flat, however long.</remarks>
public static class SqlLimits
{
    /// <summary>
    /// How deep a statement may be. Each parenthesis, call, subquery, join and operator of a chain such as <c>a + b + c</c> adds a
    /// level.
    /// </summary>
    public static int MaxDepth => 1000;

    /// <summary>How many tables one FROM clause may join.</summary>
    public static int MaxJoinedTables => 256;

    /// <summary>How many words, literals and symbols a statement may have.</summary>
    public static int MaxTokens => 4_000_000;

    /// <summary>How many characters a statement may have.</summary>
    public static int MaxLength => 100_000_000;

    internal static HsqlException TooLarge(SourcePosition start) => start.Error(SqlError.LimitExceeded, FormattableString.Invariant(
        $"A statement can have at most {MaxTokens:N0} tokens and {MaxLength:N0} characters. Split it, or use parameters."));
}
