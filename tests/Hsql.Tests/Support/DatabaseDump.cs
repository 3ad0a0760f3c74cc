using System.Data;
using System.Data.Common;
using Hsql.Sql;

namespace Hsql.Tests.Support;

/// <summary>A database's definitions and rows as text, for comparing two states.</summary>
internal static class DatabaseDump
{
    public static List<string> Of(DbConnection connection)
    {
        var lines = connection.GetSchema("Columns").Rows.Cast<DataRow>().Select(row => string.Join(" | ", row.ItemArray)).ToList();
        foreach (DataRow table in connection.GetSchema("Tables").Rows)
        {
            var name = new QualifiedName((string)table["TABLE_SCHEMA"], (string)table["TABLE_NAME"]);
            lines.AddRange(connection.Rows($"SELECT * FROM {name}").Order(StringComparer.Ordinal).Select(row => $"{name}: {row}"));
        }

        return lines;
    }
}
