using System.Globalization;
using System.Text.RegularExpressions;
using Hsql.Cli.SqlTool.Pl;

namespace Hsql.Cli.SqlTool.Dsv;

/// <summary>The variables that steer <c>\x</c> and <c>\m</c>. Those that start with *CSV_ are the guide's older names.</summary>
internal sealed partial class DsvOptions(Variables variables)
{
    public string ColumnDelimiter { get; } = Unescape(variables["*DSV_COL_DELIM"] ?? variables["*CSV_COL_DELIM"] ?? "|");

    /// <summary>Null is a line end: the system's in an export, and the file's own in an import.</summary>
    public string? RowDelimiter { get; } = (variables["*DSV_ROW_DELIM"] ?? variables["*CSV_ROW_DELIM"]) is { } text ? Unescape(text) : null;

    public string NullText { get; } = variables.NullText;

    public string CommentPrefix => Unescape(variables["*DSV_SKIP_PREFIX"] ?? "#");

    public string? TargetFile => variables["*DSV_TARGET_FILE"] ?? variables["*CSV_FILEPATH"];

    public string? TargetTable => variables["*DSV_TARGET_TABLE"] ?? variables["*CSV_TABLENAME"];

    public string? RejectFile => variables["*DSV_REJECT_FILE"];

    public string? RejectReport => variables["*DSV_REJECT_REPORT"];

    /// <summary>The columns that take one value in every imported row.</summary>
    public IEnumerable<(string Column, string Value)> Constants => ListOf("*DSV_CONST_COLS").Select(pair => pair.Split('=', 2) switch
    {
        [var column, ..] when column.Trim() == "" => throw new CommandFailure("*DSV_CONST_COLS has a value without a column."),
        var parts => (parts[0].Trim(), parts.ElementAtOrDefault(1) ?? ""),
    });

    /// <summary>The positions of the names that are not to be skipped.</summary>
    public int[] Kept(IReadOnlyList<string> names)
    {
        var skipped = ListOf("*DSV_SKIP_COLS").Select(name => name.Trim()).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (skipped.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } missing)
        {
            throw new CommandFailure($"*DSV_SKIP_COLS names {missing}, which is not one of the columns.");
        }

        int[] kept = [.. Enumerable.Range(0, names.Count).Where(i => !skipped.Contains(names[i]))];
        return kept.Length > 0 ? kept : throw new CommandFailure("*DSV_SKIP_COLS leaves no column.");
    }

    private static string Unescape(string text) => text == ""
        ? throw new CommandFailure("A DSV delimiter or prefix cannot be empty.")
        : Escape().Replace(text, escape => escape.Value[1] switch
        {
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            _ => $"{(char)int.Parse(escape.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}",
        });

    [GeneratedRegex(@"\\(?:[nrt]|u[0-9A-Fa-f]{4})")]
    private static partial Regex Escape();

    private string[] ListOf(string name) => variables[name]?.Split(ColumnDelimiter) ?? [];
}
