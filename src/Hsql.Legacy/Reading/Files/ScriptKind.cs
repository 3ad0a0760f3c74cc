using System.Text;

namespace Hsql.Legacy.Reading.Files;

internal enum ScriptKind
{
    Unknown,
    Text,
    Binary,
    Compressed,

    /// <summary>The text of HSQLDB 2.</summary>
    Version2,
}

/// <summary>Tells a script's format by its first bytes, since the properties may be absent or wrong.</summary>
internal static class ScriptKinds
{
    private const int HeadLength = 1 << 16;

    private static readonly string[] Openings = ["CREATE ", "SET ", "GRANT ", "DROP ", "/*C"];

    public static ScriptKind Of(Part script)
    {
        var head = new byte[HeadLength];
        return head.AsSpan(0, script.Read(0, head)) switch
        {
            [0x78, 0x01 or 0x5E or 0x9C or 0xDA, ..] => ScriptKind.Compressed,
            [_, _, _, _, 0, 0, 0, 3, ..] => ScriptKind.Binary,
            var text => OfText(Encoding.UTF8.GetString(text).TrimStart('\uFEFF')),
        };
    }

    private static ScriptKind OfText(string head)
    {
        if (head.StartsWith("-- Hsql", StringComparison.OrdinalIgnoreCase))
        {
            return ScriptKind.Unknown;
        }

        var first = head.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .FirstOrDefault(line => line is not (['-', '-', ..] or ['/', '/', ..] or ['/', '*', not 'C', ..]), "");
        return first.StartsWith("SET DATABASE UNIQUE NAME", StringComparison.Ordinal) ? ScriptKind.Version2
            : Openings.Any(opening => first.StartsWith(opening, StringComparison.OrdinalIgnoreCase)) ? ScriptKind.Text
            : ScriptKind.Unknown;
    }
}
