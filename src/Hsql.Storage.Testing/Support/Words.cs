using System.Globalization;

namespace Hsql.Storage.Testing;

/// <summary>Values and requests as a failure shows them.</summary>
internal static class Words
{
    private const int MostItems = 8;
    private const int MostCharacters = 160;

    /// <summary>Equal for two values only if they are the same in every way that a user can see.</summary>
    public static string Exact(SqlValue value) => SqlText.ToLiteral(value);

    public static string Row(IEnumerable<SqlValue> values) => $"({string.Join(", ", values.Select(value => Shorten(Exact(value))))})";

    public static string Type(SqlType type) => type.Collation.Language is { } language ? $"{type} in {language.Name}" : $"{type}";

    public static string Filter(ColumnFilter filter) => $"C{filter.Column} {Symbol(filter.Operator)} {Shorten(Exact(filter.Value))}";

    public static string Symbol(ComparisonOperator comparison) => comparison switch
    {
        ComparisonOperator.Equal => "=",
        ComparisonOperator.NotEqual => "<>",
        ComparisonOperator.Less => "<",
        ComparisonOperator.LessOrEqual => "<=",
        ComparisonOperator.Greater => ">",
        _ => ">=",
    };

    public static string List<T>(IReadOnlyList<T> items, int from = 0) =>
        $"[{(from > 0 ? "..., " : "")}{string.Join(", ", items.Skip(from).Take(MostItems).Select(item => Shorten($"{item}")))}"
        + (items.Count > from + MostItems ? $", ... {items.Count} in all]" : "]");

    // Reports end up in XML, which cannot hold control characters or half a surrogate pair.
    private static string Shorten(string text) => string.Concat(
        (text.Length > MostCharacters ? $"{text[..30]}...{text[^10..]} ({text.Length} long)" : text).Select(c =>
            char.IsControl(c) || c >= '\uD800' ? string.Create(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}") : $"{c}"));
}
