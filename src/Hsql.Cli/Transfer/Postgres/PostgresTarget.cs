using System.Globalization;
using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Npgsql;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>A PostgreSQL database, changed in one transaction.</summary>
internal sealed class PostgresTarget(NpgsqlConnectionStringBuilder keys, Job job) : ITarget
{
    private readonly PostgresDatabase _database = new(keys, "BEGIN", job);
    private Design _design = new(Naming.Hsql, []);
    private PostgresSchema? _schema;
    private PostgresRows? _existing;

    public Naming Naming => _database.Naming;

    private Session Session => _database.Session;

    public IReadOnlyList<Table> Prepare(Design design, ISource source)
    {
        if (job.SourcePlaces.Contains(_database.Identity))
        {
            throw Job.Failure("FROM and TO are the same database.");
        }

        _design = Extras.Drop(design, job, "PostgreSQL");
        if (job.IsDataOnly)
        {
            _existing = new(Session, job);
            _existing.Empty(_design.Tables, _design.Tables.FirstOrDefault(table => Count(table) > 0));
        }
        else
        {
            _schema = new(_design, Session, job);
            _schema.CreateTables(source);
        }

        return _design.Tables;
    }

    public void Write(Table table, IEnumerable<SqlValue[]> rows)
    {
        var name = _existing?.Stage(table) ?? Trees.Quote(table.Name);
        using var copy = _database.Connection.BeginBinaryImport($"COPY {name} ({table.ColumnList}) FROM STDIN (FORMAT BINARY)");
        foreach (var row in rows)
        {
            copy.StartRow();
            for (var i = 0; i < row.Length; i++)
            {
                if (row[i].IsNull)
                {
                    copy.WriteNull();
                }
                else if (PostgresValues.Write(copy, row[i], table.Columns[i].Type.Kind) is { } change)
                {
                    job.Notes.ChangeValue(Naming.Describe(table.Name), table.Columns[i].Name, change);
                }
            }
        }

        copy.Complete();
    }

    public void Complete()
    {
        _existing?.Insert();
        _schema?.Complete();
        foreach (var table in _design.Tables)
        {
            var counters = Session.List(
                """
                SELECT attname::text, sequence FROM pg_attribute, pg_get_serial_sequence(@p0, attname) sequence
                WHERE attrelid = @p0::regclass AND attnum > 0 AND NOT attisdropped AND sequence IS NOT NULL
                """,
                row => (Column: row.GetString(0), Sequence: row.GetString(1)),
                Trees.Quote(table.Name));
            foreach (var (column, sequence) in counters)
            {
                Restart(sequence, (column == table.Identity?.Name ? table.NextIdentity : null)
                    ?? Session.Count($"SELECT COALESCE(MAX({Trees.Quote(column)}), 0)::bigint + 1 FROM {Trees.Quote(table.Name)}"));
            }
        }

        foreach (var sequence in job.IsDataOnly ? _design.Sequences : [])
        {
            Restart(Trees.Quote(sequence.Name), sequence.Start);
        }
    }

    public long Count(Table table) => Session.Count($"SELECT COUNT(*) FROM {Trees.Quote(table.Name)}");

    public void Commit() => Session.Execute("COMMIT");

    public void Dispose() => _database.Dispose();

    // Unlike setval, this rolls back.
    private void Restart(string sequence, long next) => job.Notes.Attempt(
        $"The position of {sequence}",
        () => PostgresSchema.Try(Session, string.Create(CultureInfo.InvariantCulture, $"ALTER SEQUENCE {sequence} RESTART WITH {next}")));
}
