using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Suites;

/// <summary>Runs the files of SQLite's sqllogictest corpus.</summary>
public sealed class SqlLogicTests
{
    private const int FailuresShown = 10;

    // In SQLite a division by zero is NULL. In Hsql's dialect it is error 22012, and these records are checked for that.
    private static readonly (string File, int Line)[] DividesByZero = [("random-aggregates_0", 23380)];

    public static TheoryData<string> Files =>
    [
        "select1", "select2", "select3", "select4", "select5",
        "index-between_0", "index-commute_0", "index-delete_0", "index-in_3", "index-orderby_0", "index-orderby_nosort_0", "index-random_0",
        "index-view_1", "random-aggregates_0", "random-aggregates_1", "random-expr_0", "random-expr_1",
        "random-groupby_0", "random-select_0", "random-select_1",
    ];

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void Every_record_gives_its_result(string file) => Run(file, TestDatabase.InMemory);

    /// <summary>Those that use indexes most, or all under HSQL_TEST_FULL_SIZE=true.</summary>
    public static TheoryData<string> CachedFiles => Environment.GetEnvironmentVariable("HSQL_TEST_FULL_SIZE") == "true"
        ? Files
        : ["select2", "index-delete_0", "index-orderby_nosort_0", "index-view_1"];

    [SkippableTheory]
    [MemberData(nameof(CachedFiles))]
    public void Every_record_gives_its_result_on_cached_tables(string file) => Run(file, _ => TestDatabase.On("cached"));

    [SkippableTheory]
    [InlineData("select1")]
    [InlineData("select3")]
    [InlineData("random-groupby_0")]
    public void Every_record_gives_its_result_when_it_spills(string file)
    {
        SpillWatch? watch = null;
        Run(file, _ =>
        {
            var database = TestDatabase.InMemory(SpillWatch.NoMemory);
            watch = new(database.Connect());
            return database;
        });
        using (watch)
        {
            watch!.AssertSpilledAndReleased();
        }
    }

    private static void Run(string file, Func<string, TestDatabase> create)
    {
        var records = LogicTestRecord.Read(SharedFiles.Require($"suites/sqllogictest/{file}.test.gz")).ToList();
        using var database = create("");
        var connection = database.Connect();

        List<string> failures = [];
        foreach (var record in records)
        {
            if (DividesByZero.Contains((file, record.Line)))
            {
                connection.Fails("22012", record.Sql);
            }
            else if (Check(connection, record) is { } problem)
            {
                failures.Add($"{file}:{record.Line}: {record.Sql}\n  {problem}");
            }
        }

        Assert.NotEmpty(records);
        Assert.True(failures.Count == 0, $"{failures.Count} of {records.Count} failed.\n{string.Join('\n', failures.Take(FailuresShown))}");
    }

    private static string? Check(DbConnection connection, LogicTestRecord record)
    {
        var expectsError = record.Header is ["statement", "error", ..];
        try
        {
            if (record.Header[0] == "statement")
            {
                connection.Run(record.Sql.StartsWith("DROP VIEW ", StringComparison.Ordinal) ? WithCascade(record.Sql) : record.Sql);
                return expectsError ? "expected an error" : null;
            }

            var values = Query(connection, record);
            var actual = record.Expected is [var only] && only.Contains(" values hashing to ", StringComparison.Ordinal)
                ? [$"{values.Count} values hashing to {Hash(values)}"]
                : values;
            return actual.SequenceEqual(record.Expected)
                ? null
                : $"expected {string.Join(' ', record.Expected)}, got {string.Join(' ', actual)}";
        }
        catch (HsqlException failure)
        {
            return expectsError ? null : failure.Message;
        }
    }

    // The corpus drops views that others still use, as SQLite allows.
    private static string WithCascade(string drop) => $"DROP VIEW {drop.Split(' ')[^1]} IF EXISTS CASCADE";

    private static List<string> Query(DbConnection connection, LogicTestRecord record)
    {
        using var command = connection.Command(record.Sql);
        using var reader = command.ExecuteReader();
        List<string[]> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(i => Format(reader, i, record.Header[1][i]))]);
        }

        var order = record.Header.ElementAtOrDefault(2);
        var values = (order == "rowsort" ? rows.OrderBy(row => string.Join('\0', row), StringComparer.Ordinal) : rows.AsEnumerable())
            .SelectMany(row => row);
        return [.. order == "valuesort" ? values.Order(StringComparer.Ordinal) : values];
    }

    private static string Format(DbDataReader reader, int column, char type) => type switch
    {
        _ when reader.IsDBNull(column) => "NULL",
        'T' => reader.GetString(column) is { Length: > 0 } text ? text : "(empty)",
        'R' => reader.GetDouble(column).ToString("F3", CultureInfo.InvariantCulture),
        _ when reader.GetFieldType(column) == typeof(string) => "0",
        _ => ((long)reader.GetDecimal(column)).ToString(CultureInfo.InvariantCulture),
    };

    [SuppressMessage("Security", "CA5351", Justification = "The format's checksum is MD5.")]
    private static string Hash(List<string> values) =>
        Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(string.Concat(values.Select(value => value + "\n")))));
}
