using System.Text;

namespace Hsql.Cli.Transfer.Model;

/// <summary>Text that is to be stored as UTF-8.</summary>
internal static class Unicode
{
    public const string HalfPairs = "half a surrogate pair became U+FFFD";

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>The text with U+FFFD for each half of a surrogate pair that stands alone.</summary>
    public static string Repair(string text) =>
        text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? Utf8.GetString(Utf8.GetBytes(text)) : text;
}
