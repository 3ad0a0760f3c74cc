using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Types;

/// <summary>The collations of a column or an expression. In Hsql they are types, and they have the names that SQLite gives them.</summary>
internal static class TextCollations
{
    public const string IgnoreCase = "NOCASE";
    public const string Ordinal = "BINARY";

    public static bool IgnoresCase(SqlExpression text) => text is CollateExpression collated
        ? IgnoreCase.Equals(collated.Collation, StringComparison.OrdinalIgnoreCase)
        : SqlType.VarCharIgnoreCase.Name.Equals(text.TypeMapping?.StoreTypeNameBase, StringComparison.OrdinalIgnoreCase);

    /// <summary>A context must relate the keys that the database finds equal. Null where the usual comparer does.</summary>
    public static ValueComparer<string>? KeysOf(Type clrType, SqlType type) => clrType == typeof(string) && type.Collation.IgnoresCase
        ? new(
            (left, right) => string.Equals(left, right, StringComparison.OrdinalIgnoreCase),
            key => key.GetHashCode(StringComparison.OrdinalIgnoreCase))
        : null;

    /// <summary>The type that holds the same text as <paramref name="storeType"/> and compares it by the collation.</summary>
    public static SqlType Apply(string collation, string storeType)
    {
        var collated = collation.ToUpperInvariant() switch
        {
            IgnoreCase => SqlType.VarCharIgnoreCase,
            Ordinal => SqlType.VarChar,
            _ => throw new NotSupportedException(
                $"A column or expression can have the collation {IgnoreCase} or {Ordinal}, but not '{collation}'. "
                + "A language is for the whole database: ModelBuilder.UseCollation."),
        };
        return StoreTypeName.Parse(storeType) is { Kind: SqlKind.Text } type
            ? collated with { Size = type.Size }
            : throw new NotSupportedException($"The collation '{collation}' is for text, not for {storeType}.");
    }
}
