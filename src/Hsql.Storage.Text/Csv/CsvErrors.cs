using System.Text;
using Hsql.Ado;

namespace Hsql.Storage.Text.Csv;

/// <summary>The wording that errors about a file's contents share.</summary>
internal static class CsvErrors
{
    private const int LongestShownValue = 60;

    public static string Place(string fileName, long line) => $"File {fileName}, line {line}";

    public static string Column(IReadOnlyList<ColumnSchema> columns, int index) =>
        index < columns.Count ? $"column {index + 1} ({columns[index].Name})" : $"column {index + 1}";

    /// <summary>A value in quotes, shortened, and with its invisible characters spelled out.</summary>
    public static string Show(ReadOnlySpan<char> value)
    {
        var shown = new StringBuilder("'");
        foreach (var rune in value[..Math.Min(value.Length, LongestShownValue)].EnumerateRunes())
        {
            shown.Append(rune.Value switch
            {
                '\n' => @"\n",
                '\r' => @"\r",
                '\t' => @"\t",
                _ => Rune.IsControl(rune) ? $"\\u{rune.Value:X4}" : rune.ToString(),
            });
        }

        return shown.Append(value.Length > LongestShownValue ? "...'" : "'").ToString();
    }

    public static HsqlException Malformed(string place, string problem) => SqlError.FileFailure.With($"{place}: {problem}");

    public static HsqlException Undecodable(string place, Encoding encoding, DecoderFallbackException cause) => Malformed(
        place,
        $"the bytes {Convert.ToHexString(cause.BytesUnknown ?? [])} are not valid {encoding.WebName}. "
        + "Name the file's encoding with the option encoding, such as encoding=windows-1252.");
}
