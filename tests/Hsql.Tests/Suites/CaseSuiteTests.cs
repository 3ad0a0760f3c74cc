using System.Data.Common;
using System.Globalization;
using System.Text.Json;
using Hsql.Ado;

namespace Hsql.Tests.Suites;

/// <summary>Runs the recorded cases: one statement and its expected outcome on each line.</summary>
public sealed class CaseSuiteTests : IDisposable
{
    private const double Tolerance = 1e-11;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-cases-");

    [SkippableTheory]
    [InlineData("types-and-functions", "memory")]
    [InlineData("types-and-functions", "cached")]
    [InlineData("reports", "memory")]
    [InlineData("reports", "cached")]
    public void Every_statement_has_its_recorded_outcome(string suite, string store)
    {
        var lines = File.ReadAllLines(SharedFiles.Require($"suites/cases/{suite}.jsonl"));
        using var connection = new HsqlConnection(
            $"Data Source=file:{Path.Combine(_folder.FullName, "db")};shutdown=true;hsqldb.default_table_type={store}");
        connection.Open();
        var failures = new List<string>();
        foreach (var line in lines)
        {
            var expected = JsonSerializer.Deserialize<Case>(line, JsonSerializerOptions.Web)!;
            if (Check(connection, expected) is { } failure)
            {
                failures.Add($"{expected.Sql}: {failure}");
            }
        }

        Assert.NotEmpty(lines);
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static string? Check(DbConnection connection, Case expected)
    {
        try
        {
            using var command = connection.CreateCommand();
            command.CommandText = expected.Sql;
            using var reader = command.ExecuteReader();
            var failure = CheckTypes(reader, expected.Types) ?? CheckRows(reader, expected.Rows);
            reader.Close();
            var count = Math.Max(0, reader.RecordsAffected);
            return expected.Error is not null ? $"no error {expected.Error}"
                : (expected.Count ?? count) != count ? $"{count} rows changed, not {expected.Count}"
                : failure;
        }
        catch (HsqlException error)
        {
            return expected.Error is { } prefix && error.SqlState.StartsWith(prefix, StringComparison.Ordinal)
                ? null
                : $"{error.SqlState} {error.Message}";
        }
    }

    private static string? CheckTypes(DbDataReader reader, string[]? expected)
    {
        static string Join(IEnumerable<string> names) => string.Join(", ", names.Select(name => name == "NUMERIC" ? "DECIMAL" : name));
        var actual = Join(Enumerable.Range(0, reader.FieldCount).Select(reader.GetDataTypeName));
        return expected is null || actual == Join(expected) ? null : $"types {actual}, not {Join(expected)}";
    }

    private static string? CheckRows(DbDataReader reader, string?[][]? expected)
    {
        var rows = new List<string?[]>();
        var types = Enumerable.Range(0, reader.FieldCount).Select(reader.GetFieldType).ToArray();
        while (reader.Read())
        {
            rows.Add([.. types.Select((_, i) => reader.IsDBNull(i) ? null : reader.GetString(i))]);
        }

        bool SameRow(string?[] row, string?[] wanted) =>
            row.Length == wanted.Length && row.Zip(wanted, types).All(cell => SameValue(cell.First, cell.Second, cell.Third));
        return expected is null || (rows.Count == expected.Length && rows.Zip(expected, SameRow).All(same => same))
            ? null
            : $"rows {JsonSerializer.Serialize(rows)}, not {JsonSerializer.Serialize(expected)}";
    }

    internal static bool SameValue(string? actual, string? expected, Type type)
    {
        if (actual == expected || actual is null || expected is null || type != typeof(double))
        {
            return actual == expected;
        }

        var wanted = double.Parse(expected, CultureInfo.InvariantCulture);
        return Math.Abs(double.Parse(actual, CultureInfo.InvariantCulture) - wanted) <= Tolerance * Math.Abs(wanted);
    }

    internal sealed record Case(string Sql, string?[][]? Rows, string[]? Types, int? Count, string? Error);
}
