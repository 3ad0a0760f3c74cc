using System.Globalization;

namespace Hsql.Manager.Rows;

/// <summary>How values look on the page. They get there as text, so no number passes through JavaScript's doubles.</summary>
internal static class Cells
{
    private const int LongestText = 160;
    private const int LongestBytes = 16;

    public static string Count(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long number, string noun) => $"{Count(number)} {noun}{(number == 1 ? "" : "s")}";

    public static string Milliseconds(double time) => string.Create(CultureInfo.InvariantCulture, $"{time:#,0.0#} ms");

    public static string Style(SqlValue value) => value switch
    {
        { IsNull: true } => "null",
        { Reference: byte[] } => "bytes",
        { Reference: "" } => "empty",
        _ => value.Kind.IsNumber() ? "number" : "",
    };

    public static int Length(SqlValue value) => value.Reference switch
    {
        string text => text.Length,
        byte[] bytes => bytes.Length,
        _ => 0,
    };

    /// <summary>One short line.</summary>
    public static string Preview(SqlValue value) => value switch
    {
        { IsNull: true } => "NULL",
        { Reference: byte[] { Length: > LongestBytes } bytes } =>
            $"{Count(bytes.Length, "byte")}: {Convert.ToHexStringLower(bytes, 0, LongestBytes)}…",
        { Reference: byte[] bytes } => $"X'{Convert.ToHexStringLower(bytes)}'",
        { Reference: string text } => Visible(Shorten(text, LongestText)),
        _ => Shorten(SqlText.Format(value), LongestText),
    };

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : $"{text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)]}…";

    public static bool AreSame(SqlValue left, SqlValue right) =>
        left.IsNull || right.IsNull ? left.IsNull == right.IsNull : SqlText.Format(left) == SqlText.Format(right);

    // Unicode has a picture of each control character.
    private static string Visible(string text) => string.Concat(text.Select(c => c == '\n' ? '↵' : c < ' ' ? (char)('␀' + c) : c));
}
