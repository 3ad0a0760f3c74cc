using Hsql.Ado;
using static Hsql.Storage.Testing.StoreContractException;
using Step = Hsql.Storage.Testing.Step<Hsql.Storage.Testing.SqlTable>;

namespace Hsql.Storage.Testing;

/// <summary>The statements that a case runs.</summary>
internal static class SqlSteps
{
    private const string InsertTwo = "INSERT INTO $T VALUES (1, NULL), (2, ?)";

    public static Step CheckRows { get; } = new(Rules.Values, () => "SELECT * FROM T ORDER BY ID", table => table.CheckRows(Rules.Values));

    public static Step Save { get; } = new(Rules.Rollback, () => "START TRANSACTION, or within one SAVEPOINT", table =>
    {
        table.Run(table.Saved.Count == 0 ? "START TRANSACTION" : $"SAVEPOINT S{table.Saved.Count}");
        table.Saved.Add(table.Rows);
    });

    public static Step Undo { get; } = new(Rules.Rollback, () => "ROLLBACK, to the last savepoint if there is one", table =>
    {
        if (table.Saved is [.., var saved])
        {
            table.Saved.RemoveAt(table.Saved.Count - 1);
            table.Run(table.Saved.Count == 0 ? "ROLLBACK" : $"ROLLBACK TO SAVEPOINT S{table.Saved.Count}");
            table.Rows = saved;
            table.CheckRows(Rules.Rollback);
        }
    });

    public static Step Commit { get; } = new(Rules.Isolation, () => "COMMIT, with another connection reading before and after", table =>
    {
        var before = table.Saved.Count > 0 ? table.Saved[0] : table.Rows;
        using var other = table.Connect();
        using (var command = other.Command(table.Named("SELECT * FROM $T ORDER BY ID")))
        using (var reader = command.ExecuteReader())
        {
            table.Commit();
            RequireEqual(SqlTable.Lines(before), reader.Lines(), Rules.Isolation, "in the open reader");
        }

        table.CheckRows(Rules.Isolation, other, table.Rows);
    });

    public static Step RepeatKey { get; } = RepeatsKey(Rules.FailedStatement);

    public static Step ReadTogether { get; } = new(Rules.Isolation, () => "Read on 3 connections while one changes every ID", table =>
    {
        const int Commits = 10;
        const int Shift = 100_000;
        var (ids, isDone) = (table.Rows.Keys.ToList(), 0);
        var states = Enumerable.Range(0, Commits + 1)
            .Select(n => ids.ConvertAll(id => SqlCalls.Line([SqlValue.From(id + (n * Shift))]))).ToList();
        Together.Run(4, Rules.Isolation, thread =>
        {
            try
            {
                using var connection = table.Connect();
                for (var i = 0; thread == 0 ? i < Commits : i == 0 || Volatile.Read(ref isDone) == 0; i++)
                {
                    if (thread == 0)
                    {
                        connection.Run(table.Named($"UPDATE $T SET ID = ID + {Shift}"));
                        continue;
                    }

                    var seen = connection.Lines(table.Named("SELECT ID FROM $T ORDER BY ID"));
                    Require(states.Exists(seen.SequenceEqual), Rules.Isolation, () => $"A reader saw the IDs {Words.List(seen)}.");
                }
            }
            finally
            {
                Volatile.Write(ref isDone, 1);
            }
        });
    });

    public static Step Insert(int id, params SqlValue[] row) => new(
        Rules.Changes, () => $"INSERT INTO T VALUES {Words.Row([SqlValue.From(id), .. row])}", table =>
        {
            if (!table.Rows.ContainsKey(id))
            {
                Change(table, 1, $"INSERT INTO $T VALUES (?{string.Concat(row.Select(_ => ", ?"))})", [SqlValue.From(id), .. row]);
                table.Rows = table.Rows.Add(id, row);
            }
        })
    {
        Simpler = Enumerable.Range(0, row.Length).Where(i => !row[i].IsNull).Select(i => Insert(id, With(row, i, SqlValue.Null))),
    };

    public static Step Update(int column, SqlValue value, Condition where) =>
        Statement(Rules.Changes, $"UPDATE $T SET C{column} = ? WHERE {where.Sql}", [value, .. where.Parameters], (table, sql, parameters) =>
        {
            var hit = table.Rows.Where(row => where.Holds(row.Value)).ToList();
            Change(table, hit.Count, sql, parameters);
            table.Rows = table.Rows.SetItems(hit.Select(row => KeyValuePair.Create(row.Key, With(row.Value, column, value))));
        });

    public static Step Renumber(int id, int newId) =>
        Statement(Rules.Changes, $"UPDATE $T SET ID = {newId} WHERE ID = {id}", [], (table, sql, _) =>
        {
            if (table.Rows.TryGetValue(id, out var row) && !table.Rows.ContainsKey(newId))
            {
                Change(table, 1, sql, []);
                table.Rows = table.Rows.Remove(id).Add(newId, row);
            }
        });

    public static Step Delete(Condition where) =>
        Statement(Rules.Changes, $"DELETE FROM $T WHERE {where.Sql}", where.Parameters, (table, sql, parameters) =>
        {
            var hit = table.Rows.Where(row => where.Holds(row.Value)).Select(row => row.Key).ToList();
            Change(table, hit.Count, sql, parameters);
            table.Rows = table.Rows.RemoveRange(hit);
        });

    public static Step Select(int[] columns, Condition where, ColumnOrder? order = null, int? limit = null) => Statement(
        Rules.Queries,
        $"SELECT ID{string.Concat(columns.Select(column => $", C{column}"))} FROM $T WHERE {where.Sql} ORDER BY "
        + (order is { } by ? $"C{by.Column} {(by.IsDescending ? "DESC" : "ASC")} NULLS {(by.NullsFirst ? "FIRST" : "LAST")}, ID" : "ID")
        + (limit is null ? "" : $" LIMIT {limit}"),
        where.Parameters,
        (table, sql, parameters) =>
        {
            var rows = table.Rows.Where(row => where.Holds(row.Value));
            rows = order is { } key ? rows.OrderBy(row => row.Value, RowOrder.By(key, table.Types[key.Column].Collation)) : rows;
            var expected = rows.Take(limit ?? int.MaxValue)
                .Select(row => SqlCalls.Line([SqlValue.From(row.Key), .. columns.Select(column => row.Value[column])]));
            RequireEqual([.. expected], table.Connection.Lines(table.Named(sql), parameters), Rules.Queries, "the rows");
        });

    public static Step CreateIndex(params int[] key) => Statement(
        Rules.IndexEntries,
        $"COMMIT; CREATE INDEX IF NOT EXISTS I{string.Concat(key)} ON $T ({string.Join(", ", key.Select(column => $"C{column}"))})",
        [],
        (table, sql, _) =>
        {
            table.Commit();
            table.Run(sql);
        });

    public static Step Checkpoint(string sql) => Statement(Rules.Reopen, $"COMMIT; {sql}", [], (table, _, _) =>
    {
        table.Commit();
        table.Run(sql);
    });

    public static Step Reopen(string shutdown) => new(Rules.Reopen, () => $"{shutdown}, and open the database again", table =>
    {
        table.Reopen(shutdown);
        table.CheckRows(Rules.Reopen);
        RepeatsKey(Rules.Reopen).Run(table);
    });

    public static Step Move(bool isInward) => new(Rules.Move, () => $"SET TYPE {(isInward ? "to the store" : "MEMORY")}", table =>
    {
        table.Commit();
        table.Run($"ALTER TABLE $T SET TYPE {(isInward ? table.StoreName : "MEMORY")}");
        table.CheckRows(Rules.Move);
        RepeatsKey(Rules.Move).Run(table);
    });

    /// <summary>A good row and a refused one in one statement.</summary>
    public static Step Refused(SqlValue value) => Statement(Rules.Refusal, InsertTwo, [value], (table, sql, _) =>
    {
        Require(Failure(() => table.Run(sql, value)) is { Message.Length: > 0 }, Rules.Refusal, () => "The value was accepted.");
        table.CheckRows(Rules.Atomic);
    });

    public static Step Refused(SqlType type) => Statement(Rules.Refusal, $"ALTER TABLE $T ADD COLUMN REFUSED {type}", [], (table, sql, _) =>
    {
        Require(Failure(() => table.Run(sql)) is { Message.Length: > 0 }, Rules.Refusal, () => "The type was accepted.");
        table.CheckRows(Rules.Atomic);
    });

    private static Step RepeatsKey(string rule) => new(rule, () => "INSERT INTO T (ID) VALUES (-1), (<an ID that is in use>)", table =>
    {
        var failure = Failure(() => table.Run($"INSERT INTO $T (ID) VALUES (-1), ({table.Rows.Keys.FirstOrDefault(-1)})"));
        Require(failure?.SqlState == "23000", rule, () => $"A repeated key gave {failure?.Message ?? "no error"}.");
        table.CheckRows(rule);
    });

    private static HsqlException? Failure(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (HsqlException failure)
        {
            return failure;
        }
    }

    private static SqlValue[] With(SqlValue[] row, int column, SqlValue value) => [.. row[..column], value, .. row[(column + 1)..]];

    private static void Change(SqlTable table, int expected, string sql, SqlValue[] parameters)
    {
        var count = table.Run(sql, parameters);
        Require(count == expected, Rules.Changes, () => $"It changed {count} rows, and should have changed {expected}.");
    }

    private static Step Statement(string rule, string sql, SqlValue[] parameters, Action<SqlTable, string, SqlValue[]> run) => new(
        rule,
        () => sql.Replace("$T", "T", StringComparison.Ordinal) + (parameters.Length > 0 ? $" with {Words.Row(parameters)}" : ""),
        table => run(table, sql, parameters));
}
