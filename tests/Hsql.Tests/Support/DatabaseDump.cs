using System.Data.Common;
using System.Text.RegularExpressions;
using Hsql.Sql;

namespace Hsql.Tests.Support;

/// <summary>A database's definitions and rows as text, for comparing two states.</summary>
internal static partial class DatabaseDump
{
    public static List<string> Of(DbConnection connection)
    {
        var script = connection.Rows("SCRIPT");

        // A crash forgets the identity values that only failed statements took.
        var lines = script.ConvertAll(line => IdentityStart().Replace(line, "IDENTITY"));
        foreach (var table in script.Select(SqlParser.ParseStatement).OfType<CreateTableStatement>())
        {
            lines.AddRange(connection.Rows($"SELECT * FROM {table.Name}").Select(row => $"{table.Name}: {row}"));
        }

        return [.. lines.Order(StringComparer.Ordinal)];
    }

    [GeneratedRegex(@"IDENTITY \(START WITH -?\d+")]
    private static partial Regex IdentityStart();
}
