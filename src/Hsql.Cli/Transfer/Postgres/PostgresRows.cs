using Hsql.Cli.Transfer.Model;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>Fills tables that PostgreSQL has already, with types and foreign keys of their own, by way of temporary ones.</summary>
internal sealed class PostgresRows(Session session, Job job)
{
    private readonly List<string> _inserts = [];

    /// <summary>TRUNCATE refuses where another table refers to these, while DELETE might cascade into it.</summary>
    public void Empty(IReadOnlyList<Table> tables, Table? firstWithRows)
    {
        if (firstWithRows is not null)
        {
            session.Execute(job.Overwrites
                ? $"TRUNCATE {string.Join(", ", tables.Select(table => Trees.Quote(table.Name)))}"
                : throw Job.HasRows(firstWithRows.Name.Name));
        }
    }

    /// <summary>Creates the temporary table that takes a table's rows, and returns its name.</summary>
    public string Stage(Table table)
    {
        // Without its size, since a cast would cut what an assignment refuses.
        var types = session.List(
            """
            SELECT attname::text, format_type(atttypid, -1) FROM pg_attribute
            WHERE attrelid = @p0::regclass AND attnum > 0 AND NOT attisdropped
            """,
            row => (row.GetString(0), row.GetString(1)),
            Trees.Quote(table.Name)).ToDictionary();
        var stage = $"pg_temp.hsql_transfer_{_inserts.Count}";
        var columns = table.Columns.Select(column => $"{Trees.Quote(column.Name)} {PostgresTypes.Of(column.Type.Kind)}");
        var values = table.Columns.Select(column => types.TryGetValue(column.Name, out var type)
            ? $"{Trees.Quote(column.Name)}::text::{type}"
            : throw Job.Failure($"Table {table.Name.Name} of the target has no column {column.Name}."));
        _inserts.Add($"INSERT INTO {Trees.Quote(table.Name)} ({table.ColumnList}) OVERRIDING SYSTEM VALUE "
            + $"SELECT {string.Join(", ", values)} FROM {stage}");
        session.Execute($"CREATE TABLE {stage} ({string.Join(", ", columns)})");
        return stage;
    }

    // Foreign keys are checked at the end of a statement, so within one neither the tables' order nor cycles matter.
    public void Insert() =>
        session.Execute($"WITH {string.Concat(_inserts.Select((insert, i) => $"t{i} AS ({insert}), "))}done AS (SELECT) SELECT FROM done");
}
