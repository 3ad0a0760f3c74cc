using System.Globalization;

namespace Hsql.Legacy.Reading;

/// <summary>A line of a text file, or an offset in a binary one.</summary>
internal readonly record struct Place(string File, long Number, bool IsLine)
{
    public static Place Line(string file, long line) => new(file, line, IsLine: true);

    public static Place Offset(string file, long offset) => new(file, offset, IsLine: false);

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"'{File}' at {(IsLine ? "line" : "offset")} {Number}");
}
