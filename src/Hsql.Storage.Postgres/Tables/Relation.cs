using System.Globalization;
using Hsql.Storage.Postgres.Columns;
using Hsql.Storage.Postgres.Connections;
using Npgsql;

namespace Hsql.Storage.Postgres.Tables;

/// <summary>An index of whole columns that covers every row.</summary>
internal sealed record RemoteIndex(string Name, string QuotedName, RemoteColumn[] Columns, bool IsUnique, bool IsPrimary);

/// <summary>What the server's catalog says of a table or view.</summary>
internal sealed class Relation
{
    private const string TableQuery = """
        SELECT 'table'::text, relkind IN ('r', 'p'), relhastriggers, reltuples::float8
        FROM pg_class WHERE oid = to_regclass($1::text) AND relkind IN ('r', 'p', 'v', 'm', 'f')
        """;

    // A domain counts as its base type.
    private const string ColumnQuery = """
        SELECT 'column'::text, a.attnum::int4, a.attname::text, b.typname::text, format_type(a.atttypid, -1),
            CASE WHEN t.typtype = 'd' THEN t.typtypmod ELSE a.atttypmod END::int4, a.attnotnull, a.attgenerated::text <> '',
            a.attidentity::text = 'a', coalesce(c.collisdeterministic, true), pg_get_expr(d.adbin, d.adrelid),
            s.seqrelid::regclass::text, s.seqincrement
        FROM pg_attribute a
        JOIN pg_type t ON t.oid = a.atttypid
        JOIN pg_type b ON b.oid = CASE WHEN t.typtype = 'd' THEN t.typbasetype ELSE t.oid END
        LEFT JOIN pg_collation c ON c.oid = a.attcollation
        LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
        LEFT JOIN pg_sequence s ON s.seqrelid = CASE WHEN a.attnum > 0 AND NOT a.attisdropped
            THEN to_regclass(pg_get_serial_sequence(a.attrelid::regclass::text, a.attname::text)) END
        WHERE a.attrelid = to_regclass($1::text) AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum
        """;

    private const string IndexQuery = """
        SELECT 'index'::text, c.relname::text, i.indexrelid::regclass::text, i.indkey::text, i.indnkeyatts::int4,
            i.indisunique, i.indisprimary
        FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
        WHERE i.indrelid = to_regclass($1::text) AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
        ORDER BY i.indisprimary DESC, i.indexrelid
        """;

    private bool _exists;

    /// <summary>False for a view or a foreign table, which can have no index.</summary>
    public bool IsTable { get; private set; }

    /// <summary>Foreign keys in either direction count as triggers.</summary>
    public bool HasTriggers { get; private set; }

    public long EstimatedRows { get; private set; }

    public List<RemoteColumn> Columns { get; } = [];

    /// <summary>The primary key comes first.</summary>
    public List<RemoteIndex> Indexes { get; } = [];

    /// <summary>The columns that a row is found by, or none.</summary>
    public RemoteColumn[] Key =>
        Indexes.Find(index => index.IsUnique && Array.TrueForAll(index.Columns, column => column.IsNotNull))?.Columns ?? [];

    public static Relation Load(Pipeline pipeline, TableName name)
    {
        var relation = new Relation();
        pipeline.Read(relation.Add, new(TableQuery, name.Quoted), new(ColumnQuery, name.Quoted), new(IndexQuery, name.Quoted));
        return relation._exists ? relation : throw SqlError.TableNotFound.With($"PostgreSQL has no table or view {name.Location}.");
    }

    public RemoteColumn? Find(string name) => Columns.Find(column => column.Name == name);

    private void Add(NpgsqlDataReader row)
    {
        switch (row.GetString(0))
        {
            case "table":
                (_exists, IsTable, HasTriggers, EstimatedRows) = (true, row.GetBoolean(1), row.GetBoolean(2), (long)row.GetDouble(3));
                break;
            case "column":
                Columns.Add(new RemoteColumn(row.GetString(2), row.GetString(3))
                {
                    Number = row.GetInt32(1),
                    DeclaredType = row.GetString(4),
                    Modifier = row.GetInt32(5),
                    IsNotNull = row.GetBoolean(6),
                    IsComputed = row.GetBoolean(7),
                    IsAlwaysIdentity = row.GetBoolean(8),
                    IsDeterministic = row.GetBoolean(9),
                    Default = row.IsDBNull(10) ? null : row.GetString(10),
                    Sequence = row.IsDBNull(11) ? null : (row.GetString(11), row.GetInt64(12)),
                });
                break;
            default:
                var columns = row.GetString(3)
                    .Split(' ').Take(row.GetInt32(4)).Select(text => int.Parse(text, CultureInfo.InvariantCulture))
                    .Select(number => Columns.Find(column => column.Number == number)).OfType<RemoteColumn>();
                Indexes.Add(new(row.GetString(1), row.GetString(2), [.. columns], row.GetBoolean(5), row.GetBoolean(6)));
                break;
        }
    }
}
