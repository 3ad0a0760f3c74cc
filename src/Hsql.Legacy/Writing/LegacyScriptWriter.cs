using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Hsql.Sql;

namespace Hsql.Legacy.Writing;

/// <summary>Writes the <c>.script</c> of a database that HSQLDB 1.8 opens as SA, with no password.</summary>
/// <param name="script">Takes the lines, which are all ASCII.</param>
/// <param name="changed">Hears of each thing that 1.8 gets in another form, and how.</param>
/// <param name="skipped">Hears of each thing that is left out, and why.</param>
[Experimental("HSQL001")]
public sealed partial class LegacyScriptWriter(TextWriter script, Action<string, string> changed, Action<string, string> skipped)
{
    private readonly LegacyDefinitions _definitions = new(changed, skipped);
    private string? _schema = LegacySql.DefaultSchema;

    /// <summary>The text of the <c>.properties</c> that goes with the script.</summary>
    public static string Properties => """
        #HSQL Database Engine
        version=1.8.0
        hsqldb.compatible_version=1.8.0
        hsqldb.original_version=1.8.0
        hsqldb.cache_version=1.7.0
        hsqldb.cache_file_scale=8
        hsqldb.script_format=0
        modified=no

        """;

    /// <summary>Counts the rows of each table in a script that this class wrote.</summary>
    public static IReadOnlyDictionary<QualifiedName, long> CountRows(TextReader script)
    {
        ArgumentNullException.ThrowIfNull(script);
        Dictionary<QualifiedName, long> counts = [];
        var schema = LegacySql.DefaultSchema;
        while (script.ReadLine() is { } line)
        {
            if (Subject().Match(line) is { Success: true } match)
            {
                var name = Regex.Unescape(match.Groups[1].Value).Replace("\"\"", "\"", StringComparison.Ordinal);
                if (line[0] == 'S')
                {
                    schema = name;
                }
                else
                {
                    counts[new(schema, name)] = counts.GetValueOrDefault(new(schema, name)) + 1;
                }
            }
        }

        return counts;
    }

    /// <summary>Writes all definitions. Call it once, before any row.</summary>
    /// <param name="statements">Statements like those of SCRIPT, where a CREATE TABLE has no constraint but its primary key.</param>
    public void Define(IReadOnlyList<Statement> statements)
    {
        ArgumentNullException.ThrowIfNull(statements);
        Write("CREATE SCHEMA PUBLIC AUTHORIZATION DBA");
        foreach (var (schema, sql) in statements.SelectMany(_definitions.Translate))
        {
            Enter(schema);
            Write(sql);

            // CREATE SCHEMA changes the current one.
            _schema = schema;
        }

        Write("CREATE USER SA PASSWORD \"\"");
        Write("GRANT DBA TO SA");
    }

    /// <summary>Writes the rows of a table that was defined. A TIME column's values may have no fraction of a second.</summary>
    public void Insert(QualifiedName table, IEnumerable<SqlValue[]> rows)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(rows);
        var columns = _definitions.ColumnsOf(table);
        Enter(table.Schema ?? LegacySql.DefaultSchema);
        foreach (var row in rows)
        {
            var values = row.Select((value, i) => LegacyTypes.Literal(value, columns[i].Type));
            Write($"INSERT INTO {SqlText.Delimit(table.Name)} VALUES({string.Join(',', values)})");
        }
    }

    [GeneratedRegex("^(?:INSERT INTO|SET SCHEMA) \"((?:[^\"]|\"\")*)\"")]
    private static partial Regex Subject();

    private void Enter(string? schema)
    {
        if (schema is not null && schema != _schema)
        {
            Write($"SET SCHEMA {SqlText.Delimit(_schema = schema)}");
        }
    }

    // One statement to a line, with \uXXXX for a backslash and for all but printable ASCII.
    private void Write(string sql)
    {
        if (!sql.AsSpan().ContainsAnyExceptInRange(' ', '~') && !sql.Contains('\\'))
        {
            script.WriteLine(sql);
            return;
        }

        var line = new StringBuilder();
        foreach (var character in sql)
        {
            _ = character is >= ' ' and <= '~' and not '\\'
                ? line.Append(character)
                : line.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
        }

        script.WriteLine(line);
    }
}
