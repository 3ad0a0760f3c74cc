using Hsql.Cli.Transfer.Model;
using Hsql.Sql;
using Npgsql;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>A row of pg_class.</summary>
internal sealed record Relation(long Id, QualifiedName Name, char Kind, int ColumnCount);

/// <summary>A PostgreSQL database, read from one snapshot.</summary>
internal sealed class PostgresSource(NpgsqlConnectionStringBuilder keys, Job job) : ISource
{
    // Leaves out what the system and its extensions own.
    private const string IsUsers = """
        n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
        AND NOT EXISTS (SELECT FROM pg_depend d WHERE d.objid = o.oid AND d.classid = o.tableoid AND d.deptype = 'e')
        """;

    private readonly PostgresDatabase _database = new(keys, "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", job);
    private readonly Dictionary<QualifiedName, PostgresTable> _tables = [];

    private Session Session => _database.Session;

    public Design ReadDesign(Func<QualifiedName, bool> isWanted)
    {
        job.SourcePlaces.Add(_database.Identity);

        // Every name that the server prints then has its schema.
        Session.Execute("SET LOCAL search_path = pg_catalog");
        var relations = Session.List(
            $"""
            SELECT o.oid::bigint, n.nspname::text, o.relname::text, o.relkind,
                   (SELECT COUNT(*)::int FROM pg_attribute a WHERE a.attrelid = o.oid AND a.attnum > 0 AND NOT a.attisdropped)
            FROM pg_class o JOIN pg_namespace n ON n.oid = o.relnamespace
            WHERE o.relkind IN ('r', 'p', 'v', 'm', 'f', 'S') AND NOT o.relispartition AND {IsUsers} ORDER BY o.oid
            """,
            row => new Relation(row.GetInt64(0), new(row.GetString(1), row.GetString(2)), row.GetChar(3), row.GetInt32(4)));
        var sequences = Sequences(relations, isWanted);
        List<CreateViewStatement> views = [];
        foreach (var relation in relations.Where(relation => relation.Kind != 'S'))
        {
            var name = relation.Name;
            if (relation.Kind == 'v')
            {
                (isWanted(name) ? job.Notes : new()).Attempt($"View {name.Name}", () => views.Add(View(relation)));
            }
            else if (isWanted(name) && (Obstacle(relation) is not { } obstacle || job.Notes.Skip(name.Name, obstacle)))
            {
                _tables[name] = new(Session, relation, sequences, job.Notes);
            }
        }

        NoteCode();
        return new(_database.Naming, [.. _tables.Values.Select(table => table.Table)])
        {
            Sequences = [.. sequences.Values],
            Views = views,
            IsForeign = true,
        };
    }

    public IEnumerable<SqlValue[]> Read(Table table)
    {
        var origin = _tables[table.Origin];
        SqlKind[] kinds = [.. origin.Table.Columns.Select(column => column.Type.Kind)];
        var values = new SqlValue[kinds.Length];
        var copy = _database.Connection.BeginBinaryExport($"COPY ({origin.Query}) TO STDOUT (FORMAT BINARY)");
        var isDone = false;
        try
        {
            while (copy.StartRow() >= 0)
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] = PostgresValues.Read(copy, kinds[i]);
                }

                yield return values;
            }

            isDone = true;
        }
        finally
        {
            End(copy, isDone);
        }
    }

    public void Dispose() => _database.Dispose();

    // Disposing of an unfinished copy would first read all the rest.
    private static void End(NpgsqlBinaryExporter copy, bool isDone)
    {
        try
        {
            using (copy)
            {
                if (!isDone)
                {
                    copy.Cancel();
                }
            }
        }
        catch (Exception error) when (!isDone && error is NpgsqlException or OperationCanceledException or InvalidOperationException)
        {
            // The failure that stopped the copy is the one to report.
        }
    }

    private static string? Obstacle(Relation relation) => relation switch
    {
        { Kind: 'm' } => "it is a materialized view",
        { Kind: 'f' } => "it is a foreign table",
        { ColumnCount: 0 } => "it has no columns",
        _ => null,
    };

    // One that a column owns goes with that column's table.
    private Dictionary<long, CreateSequenceStatement> Sequences(List<Relation> relations, Func<QualifiedName, bool> isWanted)
    {
        var facts = Session.List(
            """
            SELECT s.seqrelid::bigint, s.seqincrement, COALESCE(d.refobjid::bigint, 0), has_sequence_privilege(s.seqrelid, 'SELECT')
            FROM pg_sequence s
            LEFT JOIN pg_depend d ON d.objid = s.seqrelid AND d.classid = 'pg_class'::regclass
              AND d.refobjsubid > 0 AND d.deptype IN ('a', 'i')
            """,
            row => (Id: row.GetInt64(0), Increment: row.GetInt64(1), Owner: row.GetInt64(2), IsReadable: row.GetBoolean(3)));
        var names = relations.ToDictionary(relation => relation.Id, relation => relation.Name);
        return facts
            .Where(fact => names.ContainsKey(fact.Id) && (!names.TryGetValue(fact.Owner, out var owner) || isWanted(owner))
                && (fact.IsReadable || job.Notes.Skip($"Sequence {names[fact.Id].Name}", "this user may not read its position")))
            .ToDictionary(fact => fact.Id, fact => new CreateSequenceStatement(
                names[fact.Id],
                SqlType.BigInt,
                Session.Count(
                    $"SELECT last_value + CASE WHEN is_called THEN @p0 ELSE 0 END FROM {Trees.Quote(names[fact.Id])}", fact.Increment),
                fact.Increment));
    }

    private CreateViewStatement View(Relation view) => new(
        view.Name,
        [.. Session.List(
            "SELECT attname::text FROM pg_attribute WHERE attrelid = @p0::oid AND attnum > 0 ORDER BY attnum",
            row => row.GetString(0),
            view.Id)],
        PostgresText.Query(Session.List("SELECT pg_get_viewdef(@p0::oid, true)", row => row.GetString(0), view.Id)[0]));

    private void NoteCode()
    {
        long[] carried = [.. _tables.Values.Select(table => table.Id)];
        var subjects = Session.List(
            $"""
            SELECT 'Function ' || o.proname FROM pg_proc o JOIN pg_namespace n ON n.oid = o.pronamespace WHERE {IsUsers}
            UNION ALL SELECT 'Trigger ' || tgname || ' on ' || tgrelid::regclass FROM pg_trigger
              WHERE NOT tgisinternal AND tgrelid::bigint = ANY (@p0)
            UNION ALL SELECT 'Policy ' || polname FROM pg_policy WHERE polrelid::bigint = ANY (@p0)
            UNION ALL SELECT 'Rule ' || rulename FROM pg_rewrite WHERE ev_class::bigint = ANY (@p0)
            UNION ALL SELECT 'Grants on ' || relname FROM pg_class WHERE relacl IS NOT NULL AND oid::bigint = ANY (@p0)
            UNION ALL SELECT 'Partitions of ' || relname FROM pg_class WHERE relkind = 'p' AND oid::bigint = ANY (@p0)
            UNION ALL SELECT 'Inheritance of ' || inhrelid::regclass FROM pg_inherits WHERE inhrelid::bigint = ANY (@p0)
            UNION ALL SELECT DISTINCT 'Comments' FROM pg_description WHERE classoid = 'pg_class'::regclass AND objoid::bigint = ANY (@p0)
            """,
            row => row.GetString(0),
            carried);
        subjects.ForEach(subject => job.Notes.Skip(subject, "only PostgreSQL has a place for this"));
    }
}
