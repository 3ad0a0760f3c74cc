using System.Globalization;
using System.Text;

namespace Hsql.Cli.Testing;

/// <summary>Cuts a script in the format of HSQLDB's Test Utility into sections.</summary>
internal static class SectionReader
{
    private const string PrefixStart = "/*";
    private const string PrefixEnd = "*/";

    public static IEnumerable<Section> Read(TextReader script)
    {
        var text = new StringBuilder();
        var start = 0;
        foreach (var (number, line) in SignificantLines(script))
        {
            if (text.Length > 0 && !Continues(line))
            {
                yield return Parse(start, text.ToString());
                text.Clear();
            }

            start = text.Length == 0 ? number : start;
            text.Append(line).Append('\n');
        }

        if (text.Length > 0)
        {
            yield return Parse(start, text.ToString());
        }
    }

    private static IEnumerable<(int Number, string Line)> SignificantLines(TextReader script)
    {
        for (var number = 1; script.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line) && !line.StartsWith("--", StringComparison.Ordinal))
            {
                yield return (number, line.TrimEnd());
            }
        }
    }

    private static bool Continues(string line) => char.IsWhiteSpace(line[0]) || line.StartsWith(PrefixEnd, StringComparison.Ordinal);

    private static Section Parse(int line, string text)
    {
        var whole = text.Trim();
        if (!whole.StartsWith(PrefixStart, StringComparison.Ordinal))
        {
            return new(line, SectionKind.Plain, whole);
        }

        var end = whole.IndexOf(PrefixEnd, PrefixStart.Length, StringComparison.Ordinal);
        var malformed = new Section(line, SectionKind.Malformed, whole);
        if (end < 0)
        {
            // HSQLDB's own scripts have the slip "/*e/", which its utility lets pass: the rest is taken as SQL, and fails as expected.
            return whole is ['/', '*', 'e', '/', ..] ? new(line, SectionKind.Error, whole["/*e".Length..]) : malformed;
        }

        var sql = whole[(end + PrefixEnd.Length)..].TrimStart();
        return whole[PrefixStart.Length..end] switch
        {
            ['s', ..] => new(line, SectionKind.Silent, sql),
            ['e', ..] => new(line, SectionKind.Error, sql),
            ['u', .. var digits] when IsCount(digits, out var count) => new(line, SectionKind.UpdateCount, sql) { Count = count },
            ['c', .. var digits] when IsCount(digits, out var count) => new(line, SectionKind.RowCount, sql) { Count = count },
            ['r', .. var rows] => new(line, SectionKind.Rows, sql) { Rows = SplitRows(rows) },
            ['S' or 'E' or 'U' or 'C' or 'R', ..] => new(line, SectionKind.Excluded, sql),
            [var first, ..] when char.IsLetter(first) => malformed,
            _ => new(line, SectionKind.Plain, sql),
        };
    }

    private static bool IsCount(string digits, out long count) =>
        long.TryParse(digits, NumberStyles.Integer, CultureInfo.InvariantCulture, out count);

    // Blanks just before the prefix's end belong to the value, which is how a padded CHAR is written.
    private static string[] SplitRows(string rows) => [.. rows.Split('\n').Select(row => row.TrimStart()).Where(row => row != "")];
}
