using System.Data.Common;
using Hsql.Ado;
using Hsql.Cli.Running;
using Hsql.Sql;

namespace Hsql.Cli.Testing;

/// <summary>A section that did not do what its prefix says.</summary>
internal sealed record SectionFailure(Section Section, string Expected, string Actual)
{
    private const int LongestExcerpt = 500;

    /// <summary>The lines that tell a person about it.</summary>
    public IEnumerable<string> Describe(string script) =>
    [
        $"{script}:{Section.Line}: {Excerpt(Section.Sql)}",
        $"  expected: {Expected}",
        $"  actual:   {Actual}",
    ];

    private static string Excerpt(string sql) => sql.Length > LongestExcerpt
        ? $"{Excerpt(sql[..LongestExcerpt])}..."
        : string.Join(' ', sql.Split('\n', StringSplitOptions.TrimEntries));
}

/// <summary>Runs sections on one connection. Of several statements in a section, the last gives the result.</summary>
internal sealed class SectionRunner(HsqlConnection connection, CancellationToken cancellation)
{
    /// <summary>Runs a section that is not excluded.</summary>
    /// <returns>Null if it passed.</returns>
    public async Task<SectionFailure?> Run(Section section)
    {
        if (section.Kind == SectionKind.Malformed)
        {
            return new(section, "a prefix such as /*s*/, /*e*/, /*u1*/, /*c1*/ or /*r1,a*/", "a prefix that is unknown or not closed");
        }

        try
        {
            var result = new Result(ReturnsRows: false, Count: 0, Mismatch: null);
            foreach (var piece in ScriptSplitter.Split(new StringReader(section.Sql)))
            {
                result = await Execute(piece.Text, section.Rows);
            }

            return Judge(section, result);
        }
        catch (HsqlException error)
        {
            cancellation.ThrowIfCancellationRequested();
            return section.Kind is SectionKind.Silent or SectionKind.Error
                ? null
                : new(section, Expectation(section), Statements.Describe(error));
        }
    }

    private static SectionFailure? Judge(Section section, Result result)
    {
        if (section.Kind == SectionKind.Rows && result.Mismatch is var (row, values))
        {
            return new(section, $"row {row + 1} to be {section.Rows[row]}", values);
        }

        var (expected, actual) = (Expectation(section), result.ReturnsRows ? Returned(result.Count) : Changed(result.Count));
        return section.Kind is SectionKind.Plain or SectionKind.Silent || expected == actual ? null : new(section, expected, actual);
    }

    private static string Expectation(Section section) => section.Kind switch
    {
        SectionKind.Error => "an error",
        SectionKind.UpdateCount => Changed(section.Count),
        SectionKind.RowCount => Returned(section.Count),
        SectionKind.Rows => Returned(section.Rows.Length),
        _ => "no error",
    };

    private static string Returned(long count) => count == 1 ? "1 row" : $"{count} rows";

    private static string Changed(long count) => $"an update count of {count}";

    private static bool Matches(string?[] values, string expected) =>
        expected.Split(',') is var fields && fields.Length == values.Length
        && values.Zip(fields, (value, field) => value?.Equals(field, StringComparison.Ordinal)
            ?? field.Equals("NULL", StringComparison.OrdinalIgnoreCase)).All(same => same);

    private async Task<Result> Execute(string sql, string[] expectedRows)
    {
        using var command = Statements.CreateCommand(connection, sql);
        using var reader = await command.ExecuteReaderAsync(cancellation);
        Result? result = null;
        do
        {
            result = reader.FieldCount > 0 ? await ReadRows(reader, expectedRows) : result;
        }
        while (await reader.NextResultAsync(cancellation));

        return result ?? new(ReturnsRows: false, Math.Max(0, reader.RecordsAffected), Mismatch: null);
    }

    private async Task<Result> ReadRows(DbDataReader reader, string[] expectedRows)
    {
        (long, string)? mismatch = null;
        var count = 0L;
        for (; await reader.ReadAsync(cancellation); count++)
        {
            if (mismatch is null && count < expectedRows.Length)
            {
                string?[] values = [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetString(i))];
                mismatch = Matches(values, expectedRows[count]) ? null : (count, string.Join(',', values.Select(value => value ?? "NULL")));
            }
        }

        return new(ReturnsRows: true, count, mismatch);
    }

    private sealed record Result(bool ReturnsRows, long Count, (long Row, string Values)? Mismatch);
}
