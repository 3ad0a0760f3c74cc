using Hsql.Ado;

namespace Hsql;

/// <summary>The errors that name a value. Building them here keeps the hot callers small enough to inline.</summary>
internal static class ValueErrors
{
    private const int LongestQuote = 80;

    public static HsqlException OutOfRange(in SqlValue value, object target) =>
        SqlError.NumberOutOfRange.With($"The value {Quote(value)} is out of range for {target}.");

    public static HsqlException TooLong(in SqlValue value, SqlType type) =>
        SqlError.ValueTooLong.With($"The value {Quote(value)} is too long for {type}.");

    public static HsqlException NoConversion(in SqlValue value, object target) =>
        SqlError.InvalidConversion.With($"The {SqlType.Of(value.Kind)} value {Quote(value)} cannot be converted to {target}.");

    public static HsqlException Malformed(ReadOnlySpan<char> text, object target, string? expected = null) =>
        SqlError.WrongDataType.With($"'{Shorten(text)}' is not a valid {target}{(expected is null ? "" : $": expected {expected}")}.");

    public static HsqlException NoSuchTime(ReadOnlySpan<char> text) =>
        SqlError.InvalidDateTime.With($"'{Shorten(text)}' has a date or time field that is out of range.");

    public static HsqlException DivisionByZero(in SqlValue dividend) =>
        SqlError.DivisionByZero.With($"Division by zero: {Quote(dividend)} / 0.");

    private static string Quote(in SqlValue value) => value.Kind switch
    {
        SqlKind.Text => $"'{Shorten(value.AsText)}'",
        SqlKind.Binary => Shorten(Convert.ToHexStringLower(value.AsBytes[..Math.Min(value.AsBytes.Length, LongestQuote)])),
        _ => Shorten(value.ToString()),
    };

    private static string Shorten(ReadOnlySpan<char> text) => text.Length <= LongestQuote ? text.ToString() : $"{text[..LongestQuote]}...";
}
