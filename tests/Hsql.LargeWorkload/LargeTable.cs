using System.Collections;
using System.Data.Common;
using Hsql.Ado;
using static System.FormattableString;

namespace Hsql.LargeWorkload;

/// <summary>A table whose values are functions of the id, so that any result can be checked without holding it.</summary>
/// <remarks>CODE and PLACE are permutations of the ids. Only CODE gets an index.</remarks>
internal sealed class LargeTable(HsqlConnection connection, int rows)
{
    private const int Raise = 1000;

    public static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidOperationException(problem);
        }
    }

    public void Load(string store)
    {
        Execute($"CREATE {store} TABLE t(id INT PRIMARY KEY, code INT, place INT, amount INT, note VARCHAR(20))");
        using var transaction = connection.BeginTransaction();
        using var insert = new HsqlCommand("INSERT INTO t VALUES (?, ?, ?, ?, ?)", connection);
        var values = Enumerable.Range(0, 5).Select(_ => new HsqlParameter()).ToArray();
        insert.Parameters.AddRange(values);
        insert.Prepare();
        for (var id = 0; id < rows; id++)
        {
            (values[0].Value, values[1].Value, values[2].Value) = (id, Code(id), Place(id));
            (values[3].Value, values[4].Value) = (Amount(id, isChanged: false), Note(id));
            insert.ExecuteNonQuery();
        }

        transaction.Commit();
    }

    public void Index() => Execute("CREATE INDEX t_code ON t(code)");

    public void Sort()
    {
        var place = 0;
        Expect("SELECT id, note FROM t ORDER BY place", rows, (id, row) => Place(id) == place++ && row.GetString(1) == Note(id));
    }

    public void Number() =>
        Expect("SELECT id, ROW_NUMBER() OVER (ORDER BY place) FROM t", rows, (id, row) => row.GetInt64(1) == Place(id) + 1);

    public void Join() => Expect(
        "SELECT a.id, b.id, b.note FROM t a JOIN t b ON a.place = b.place + 1",
        rows - 1,
        (id, row) => Place(id) == Place(row.GetInt32(1)) + 1 && row.GetString(2) == Note(row.GetInt32(1)));

    public void Group() => Expect(
        Invariant($"SELECT MOD(place, {rows / 2}), COUNT(*), SUM(place), MIN(id) FROM t GROUP BY MOD(place, {rows / 2})"),
        rows / 2,
        (key, row) => row.GetInt32(1) == 2 && row.GetInt64(2) == (2L * key) + (rows / 2) && Place(row.GetInt32(3)) % (rows / 2) == key);

    public void Change(bool commits)
    {
        using var transaction = connection.BeginTransaction();
        Require(Execute(Invariant($"UPDATE t SET amount = amount + {Raise} WHERE MOD(id, 5) = 0")) == rows / 5, "Wrong update count.");
        Require(Execute("DELETE FROM t WHERE MOD(id, 5) = 1") == rows / 5, "Wrong delete count.");
        if (commits)
        {
            transaction.Commit();
        }
    }

    /// <summary>Reads every row, and some through the index.</summary>
    public void Check(bool isChanged)
    {
        const string Select = "SELECT id, code, place, amount, note FROM t";
        bool Exists(int id) => !isChanged || id % 5 != 1;
        bool IsRight(int id, DbDataReader row) => Exists(id)
            && (row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetString(4))
            == (Code(id), Place(id), Amount(id, isChanged), Note(id));

        Expect(Select, Enumerable.Range(0, rows).Count(Exists), IsRight);
        Expect($"{Select} WHERE code < 1000", Enumerable.Range(0, rows).Count(id => Exists(id) && Code(id) < 1000), IsRight);
    }

    public void FailToSortInTransaction()
    {
        using var transaction = connection.BeginTransaction();
        Execute("DELETE FROM t WHERE id = 0");
        var message = "";
        try
        {
            Sort();
        }
        catch (HsqlException failure)
        {
            message = failure.Message;
        }

        Require(
            message.Contains("hsqldb.query_memory allows. Cannot", StringComparison.Ordinal)
            && message.Contains(Path.GetTempPath(), StringComparison.Ordinal),
            $"Got '{message}'.");
        transaction.Commit();
        Expect("SELECT id FROM t", rows - 1, (id, _) => id > 0);
    }

    public void ShutDown() => Execute("SHUTDOWN");

    private static int Amount(int id, bool isChanged) => (id % 997) + (isChanged && id % 5 == 0 ? Raise : 0);

    private static string Note(int id) => Invariant($"note {id}");

    private int Code(int id) => (int)(((id * 7919L) + 13) % rows);

    private int Place(int id) => (int)(((id * 104729L) + 7) % rows);

    private int Execute(string sql)
    {
        using var command = new HsqlCommand(sql, connection) { CommandTimeout = 0 };
        return command.ExecuteNonQuery();
    }

    /// <summary>The first column must differ from row to row.</summary>
    private void Expect(string sql, int count, Func<int, DbDataReader, bool> isRight)
    {
        using var command = new HsqlCommand(sql, connection) { CommandTimeout = 0 };
        using var reader = command.ExecuteReader();
        var seen = new BitArray(rows);
        for (; reader.Read(); count--)
        {
            var key = reader.GetInt32(0);
            if (seen[key] || !isRight(key, reader))
            {
                throw new InvalidOperationException(Invariant($"{sql}: the row {key} is wrong or repeated."));
            }

            seen[key] = true;
        }

        Require(count == 0, Invariant($"{sql}: {count} rows are missing."));
    }
}
