using System.Data.Common;
using System.Globalization;

namespace Hsql.Cli.SqlTool.Printing;

/// <summary>Values as SqlTool spells them.</summary>
internal static class ValueText
{
    /// <summary>The text of a value that is not NULL. Dates and times are spelt as timestamps, a time as one of today.</summary>
    public static string Of(DbDataReader row, int column) => row.GetDataTypeName(column) switch
    {
        "DATE" => $"{row.GetString(column)} 00:00:00",
        "TIME" => string.Create(CultureInfo.InvariantCulture, $"{DateTime.Today:yyyy-MM-dd} {row.GetString(column)}"),
        "BOOLEAN" => row.GetBoolean(column) ? "true" : "false",
        _ => row.GetString(column),
    };

    /// <summary>Whether empty text is a value of the type. In a DSV file, an empty field of any other type is NULL.</summary>
    public static bool KeepsEmptyText(string typeName) => typeName is "VARCHAR" or "VARCHAR_IGNORECASE" or "LONGVARCHAR";

    /// <summary>The first column of Java objects, which have no text, or -1.</summary>
    public static int FindObjectColumn(DbDataReader rows) =>
        Enumerable.Range(0, rows.FieldCount).FirstOrDefault(i => rows.GetDataTypeName(i) == "OTHER", -1);
}
