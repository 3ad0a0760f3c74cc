using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace Hsql.Wal.Settings;

/// <summary>The text format of <c>java.util.Properties</c>.</summary>
[Experimental("HSQL001")]
public static class JavaProperties
{
    private const string Blanks = " \t\f";
    private const string ControlLetters = "tnrf";
    private const string ControlCharacters = "\t\n\r\f";

    /// <summary>Reads the entries. Of two with one key, the later counts.</summary>
    public static Dictionary<string, string> Parse(TextReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var entries = new Dictionary<string, string>(StringComparer.Ordinal);
        while (reader.ReadLine() is { } first)
        {
            if (first.AsSpan().TrimStart(Blanks) is [not ('#' or '!'), ..])
            {
                var rest = JoinContinuations(first, reader).AsSpan();
                var key = Unescape(ref rest, "=:" + Blanks);
                rest = rest.TrimStart(Blanks);
                rest = rest is ['=' or ':', .. var value] ? value.TrimStart(Blanks) : rest;
                entries[key] = Unescape(ref rest, "");
            }
        }

        return entries;
    }

    /// <summary>The entries as lines of ASCII, in order of key.</summary>
    public static string Format(IEnumerable<KeyValuePair<string, string>> entries) => string.Concat(
        entries.OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => $"{Escape(entry.Key, true)}={Escape(entry.Value, false)}\n"));

    private static string JoinContinuations(string first, TextReader reader)
    {
        var joined = new StringBuilder();
        for (var line = first; line is not null; line = reader.ReadLine())
        {
            var part = line.AsSpan().TrimStart(Blanks);
            var continues = (part.Length - part.TrimEnd('\\').Length) % 2 == 1;
            joined.Append(continues ? part[..^1] : part);
            if (!continues)
            {
                break;
            }
        }

        return joined.ToString();
    }

    private static string Unescape(ref ReadOnlySpan<char> rest, string stops)
    {
        var text = new StringBuilder();
        while (!rest.IsEmpty && !stops.Contains(rest[0], StringComparison.Ordinal))
        {
            var (unit, length) = rest switch
            {
                ['\\', 'u', _, _, _, _, ..] when ushort.TryParse(rest[2..6], NumberStyles.AllowHexSpecifier, null, out var code) =>
                    ((char)code, 6),
                ['\\', var letter, ..] => (ControlLetters.IndexOf(letter) is >= 0 and var i ? ControlCharacters[i] : letter, 2),
                _ => (rest[0], 1),
            };
            text.Append(unit);
            rest = rest[length..];
        }

        return text.ToString();
    }

    private static string Escape(string text, bool isKey) => string.Concat(text.Select((unit, index) => unit switch
    {
        '\\' or '=' or ':' or '#' or '!' => $"\\{unit}",
        ' ' when isKey || index == 0 => "\\ ",
        < ' ' or > '~' => $"\\u{(int)unit:X4}",
        _ => unit.ToString(),
    }));
}
