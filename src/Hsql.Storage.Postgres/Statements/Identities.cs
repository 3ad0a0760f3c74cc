using System.Globalization;
using Hsql.Storage.Postgres.Connections;
using Hsql.Storage.Postgres.Tables;

namespace Hsql.Storage.Postgres.Statements;

/// <summary>Identity columns, whose values come from sequences on the server so that all who write there share them.</summary>
internal sealed class Identities(Pipeline pipeline)
{
    // For each sequence, a value that it is known to be past.
    private readonly Dictionary<string, long> _passed = [];

    public long Take(Layout layout, int column)
    {
        var (sequence, value) = (SequenceOf(layout, column), 0L);
        pipeline.Write(new("SELECT nextval($1::regclass)", sequence), row => value = row.GetInt64(0));
        return _passed[sequence] = value;
    }

    public void Restart(Layout layout, int column, long next)
    {
        Forget();
        pipeline.Write(
            new(string.Create(CultureInfo.InvariantCulture, $"ALTER SEQUENCE {SequenceOf(layout, column)} RESTART WITH {next}")));
    }

    /// <summary>Moves each sequence past the values that rows were given by hand.</summary>
    public void Pass(Layout layout, IEnumerable<int> columns, IEnumerable<SqlValue[]> rows)
    {
        foreach (var column in columns.Where(column => layout.Columns[column].Type.Kind.IsInteger()))
        {
            if (layout.Columns[column].Remote.Sequence is not var (sequence, increment))
            {
                continue;
            }

            var values = rows.Where(row => !row[column].IsNull).Select(row => (long?)row[column].AsInt64);
            if ((increment > 0 ? values.Max() : values.Min()) is { } last
                && !(_passed.TryGetValue(sequence, out var passed) && (increment > 0 ? last <= passed : last >= passed)))
            {
                var before = increment > 0 ? "<" : ">";
                pipeline.Write(new(
                    $"SELECT setval($1::regclass, $2::int8) FROM {sequence} " +
                    $"WHERE last_value {before} $2::int8 OR (last_value = $2::int8 AND NOT is_called)",
                    sequence,
                    last.ToString(CultureInfo.InvariantCulture)));
                _passed[sequence] = last;
            }
        }
    }

    public void Forget() => _passed.Clear();

    private static string SequenceOf(Layout layout, int column) => layout.Columns[column].Remote.Sequence?.Name
        ?? throw SqlError.NotSupported.With(
            $"Column {layout.Columns[column].Remote.Name} of {layout.Name.Location} is not a serial or identity column in PostgreSQL.");
}
