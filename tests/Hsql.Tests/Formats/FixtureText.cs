using System.Data.Common;
using System.Security.Cryptography;
using System.Text;
using Hsql.Sql;
using Hsql.Tests.Support;

namespace Hsql.Tests.Formats;

/// <summary>Every definition and every row, exactly and in ASCII.</summary>
internal static class FixtureText
{
    private const int LongestValue = 80;

    public static List<string> Of(DbConnection connection)
    {
        // The states of a fixture differ in their script format.
        var script = connection.Rows("SCRIPT").FindAll(line => !line.Contains("hsqldb.script_format", StringComparison.Ordinal));
        var relations = script.Select(SqlParser.ParseStatement)
            .Select(statement => (statement as CreateTableStatement)?.Name ?? (statement as CreateViewStatement)?.Name)
            .OfType<QualifiedName>();
        return [.. script.Concat(relations.SelectMany(name => RowsOf(connection, name))).Select(Escape).Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<string> RowsOf(DbConnection connection, QualifiedName name)
    {
        using var command = connection.Command($"SELECT * FROM {name}");
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            var values = Enumerable.Range(0, reader.FieldCount).Select(i => Shorten(SqlText.ToLiteral(reader.GetFieldValue<SqlValue>(i))));
            yield return $"{name}: {string.Join(", ", values)}";
        }
    }

    private static string Shorten(string literal) => literal.Length <= LongestValue
        ? literal
        : $"{literal[..20]}... {literal.Length} {Convert.ToHexString(SHA256.HashData(Encoding.ASCII.GetBytes(Escape(literal))))[..16]}";

    private static string Escape(string text) => string.Concat(text.Select(c => c is >= ' ' and <= '~' ? $"{c}" : $"\\u{(int)c:X4}"));
}
