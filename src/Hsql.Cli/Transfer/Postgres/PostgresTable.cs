using System.Data.Common;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>Describes one table of PostgreSQL, and the query that reads it.</summary>
internal sealed class PostgresTable
{
    private readonly Session _session;
    private readonly Notes _notes;
    private readonly QualifiedName _name;

    public PostgresTable(Session session, Relation relation, Dictionary<long, CreateSequenceStatement> sequences, Notes notes)
    {
        (_session, _notes, Id, _name) = (session, notes, relation.Id, relation.Name);

        // A partitioned table's rows are those of its partitions. Tables that inherit are carried on their own.
        var from = $"{(relation.Kind == 'p' ? "" : "ONLY ")}{Trees.Quote(_name)}";
        var fields = Fields();
        var readings = fields.ConvertAll(field => ReadingOf(field, from));
        Query = $"SELECT {string.Join(", ", fields.Zip(readings, (field, reading) => Trees.Quote(field.Name) + reading.Cast))} FROM {from}";
        var constraints = Constraints();

        // In Hsql a table has one identity, which would become a missing primary key. Others draw from their sequences.
        var identity = constraints.Any(constraint => constraint is KeyDefinition { IsPrimary: true })
            ? fields.Find(field => field.Type is "int4" or "int8" && sequences.ContainsKey(field.Sequence))
            : null;
        var columns = fields.Zip(
            readings, (field, reading) => Define(field, reading.Type, sequences.GetValueOrDefault(field.Sequence), field == identity));
        Table = new(_name, [.. columns])
        {
            Constraints = constraints,
            Indexes = Indexes(),
            NextIdentity = identity is not null && sequences.Remove(identity.Sequence, out var own) ? own.Start : null,
        };
    }

    public long Id { get; }

    public Table Table { get; }

    public string Query { get; }

    private static string Names(string numbers, string table) => $"""
        ARRAY(SELECT a.attname::text FROM unnest({numbers}) WITH ORDINALITY k(number, place)
              JOIN pg_attribute a ON a.attrelid = {table} AND a.attnum = k.number ORDER BY k.place)
        """;

    private static SyntaxList<string> Names(DbDataReader row, int column) => [.. row.GetFieldValue<string[]>(column)];

    private static ReferentialAction Action(char code) => code switch
    {
        'r' => ReferentialAction.Restrict,
        'c' => ReferentialAction.Cascade,
        'n' => ReferentialAction.SetNull,
        'd' => ReferentialAction.SetDefault,
        _ => ReferentialAction.NoAction,
    };

    private List<Field> Fields() => _session.List(
        """
        SELECT a.attname::text, CASE WHEN b.typnamespace = 'pg_catalog'::regnamespace THEN b.typname::text ELSE '' END,
               CASE WHEN t.typtype = 'd' THEN t.typtypmod ELSE a.atttypmod END, format_type(a.atttypid, a.atttypmod), t.typtype = 'd',
               a.attnotnull, pg_get_expr(d.adbin, d.adrelid, true), a.attgenerated <> '', a.attidentity = 'a',
               CASE WHEN a.attidentity <> '' OR pg_get_expr(d.adbin, d.adrelid) LIKE 'nextval(%'
                    THEN COALESCE(pg_get_serial_sequence(a.attrelid::regclass::text, a.attname)::regclass::oid::bigint, 0) ELSE 0 END
        FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid JOIN pg_type b ON b.oid = COALESCE(NULLIF(t.typbasetype, 0), t.oid)
        LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
        WHERE a.attrelid = @p0::oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum
        """,
        row => new Field(
            row.GetString(0), row.GetString(1), row.GetInt32(2), row.GetString(3), row.GetBoolean(4), row.GetBoolean(5),
            row.GetValue(6) as string, row.GetBoolean(7), row.GetBoolean(8), row.GetInt64(9)),
        Id);

    private Reading ReadingOf(Field field, string from)
    {
        var subject = $"Column {_name.Name}.{field.Name}";
        var reading = PostgresTypes.ToHsql(field.Type, field.Modifier);
        var misfit = reading?.Misfit?.Replace("{0}", Trees.Quote(field.Name), StringComparison.Ordinal);
        if (reading is null
            || (misfit is not null && _session.Count($"SELECT COUNT(*) FROM (SELECT FROM {from} WHERE {misfit} LIMIT 1) t") > 0))
        {
            var reason = reading is null ? "" : $", because {reading.Type} cannot hold all its values";
            _notes.Change(subject, $"its {field.Declaration} is text{reason}");
            return Reading.AsText;
        }

        if (field.IsDomain)
        {
            _notes.Change(subject, $"it is {reading.Type}, without the rules of the domain {field.Declaration}");
        }

        return reading;
    }

    private ColumnDefinition Define(Field field, SqlType type, CreateSequenceStatement? sequence, bool isIdentity)
    {
        var column = new ColumnDefinition(field.Name, type) { IsNotNull = field.IsNotNull };
        if (sequence is not null)
        {
            return isIdentity
                ? column with { Identity = new(Math.Sign(sequence.Increment), sequence.Increment, field.IsAlways) }
                : column with { Default = new NextValueExpression(sequence.Name) };
        }

        if (field.IsGenerated)
        {
            _notes.Change($"Column {_name.Name}.{field.Name}", "it has its present values, and is no longer generated");
        }
        else if (field.Default is { } text)
        {
            _notes.Attempt(
                $"Default {text} of {_name.Name}.{field.Name}", () => column = column with { Default = PostgresText.Expression(text) });
        }

        return column;
    }

    private List<ConstraintDefinition> Constraints()
    {
        List<ConstraintDefinition> constraints = [];
        var rows = _session.Rows(
            $"""
            SELECT c.conname::text, c.contype, {Names("c.conkey", "c.conrelid")}, {Names("c.confkey", "c.confrelid")}, n.nspname::text,
                   p.relname::text, c.confdeltype, c.confupdtype, pg_get_expr(c.conbin, c.conrelid, true), c.convalidated, c.condeferrable
            FROM pg_constraint c LEFT JOIN pg_class p ON p.oid = c.confrelid LEFT JOIN pg_namespace n ON n.oid = p.relnamespace
            WHERE c.conrelid = @p0::oid AND c.conparentid = 0 AND c.contype IN ('p', 'u', 'f', 'c', 'x') ORDER BY c.oid
            """,
            Id);
        foreach (var row in rows)
        {
            var (name, kind) = (row.GetString(0), row.GetChar(1));
            var subject = $"Constraint {name} of {_name.Name}";
            if (kind == 'x' || (kind == 'c' && !row.GetBoolean(9)))
            {
                _notes.Skip(subject, kind == 'x' ? "it is an exclusion" : "it is NOT VALID");
                continue;
            }

            _notes.Attempt(subject, () => constraints.Add(kind switch
            {
                'c' => new CheckDefinition(PostgresText.Expression(row.GetString(8))) { Name = name },
                'f' => new ForeignKeyDefinition(
                    Names(row, 2), new(row.GetString(4), row.GetString(5)), Names(row, 3), Action(row.GetChar(6)), Action(row.GetChar(7)))
                { Name = name },
                _ => new KeyDefinition(kind == 'p', Names(row, 2)) { Name = name },
            }));
            if (row.GetBoolean(10))
            {
                _notes.Change(subject, "it is no longer deferrable");
            }
        }

        return constraints;
    }

    private List<CreateIndexStatement> Indexes() => [.. _session.List(
        $"""
        SELECT c.relname::text, i.indisunique, {Names("(i.indkey::int2[])[:i.indnkeyatts - 1]", "i.indrelid")},
               ARRAY(SELECT o & 1 = 1 FROM unnest(i.indoption::int2[]) o),
               CASE WHEN i.indpred IS NOT NULL THEN 'it is partial' WHEN i.indexprs IS NOT NULL THEN 'it is on an expression'
                    WHEN m.amname NOT IN ('btree', 'hash') THEN 'it uses ' || m.amname END
        FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid JOIN pg_am m ON m.oid = c.relam
        WHERE i.indrelid = @p0::oid AND i.indisvalid
          AND NOT EXISTS (SELECT FROM pg_constraint k WHERE k.conindid = i.indexrelid AND k.contype IN ('p', 'u', 'x'))
        ORDER BY c.oid
        """,
        row => row.IsDBNull(4) || _notes.Skip($"{(row.GetBoolean(1) ? "Unique index" : "Index")} {row.GetString(0)}", row.GetString(4))
            ? new CreateIndexStatement(
                new(null, row.GetString(0)),
                _name,
                [.. Names(row, 2).Zip(row.GetFieldValue<bool[]>(3), (column, descends) => new IndexedColumn(column, descends))],
                row.GetBoolean(1))
            : null,
        Id).OfType<CreateIndexStatement>()];

    private sealed record Field(
        string Name, string Type, int Modifier, string Declaration, bool IsDomain, bool IsNotNull, string? Default, bool IsGenerated,
        bool IsAlways, long Sequence);
}
