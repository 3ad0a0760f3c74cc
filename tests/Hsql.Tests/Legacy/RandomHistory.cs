using System.Globalization;

namespace Hsql.Tests.Legacy;

/// <summary>Has the real engine create tables of every kind and type, and change them at random from several connections.</summary>
/// <remarks>
/// The real engine gives up on its own log where a connection in one schema follows one in another, or where a schema
/// is older than the log. A history that is <paramref name="replayable"/> avoids those.
/// </remarks>
internal sealed class RandomHistory(RealEngine engine, int seed, bool replayable)
{
    private const int Connections = 3;

    private static readonly string[] Types =
    [
        "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "DECIMAL", "NUMERIC(30,5)", "DOUBLE", "REAL", "BOOLEAN", "CHAR(12)", "VARCHAR",
        "VARCHAR_IGNORECASE", "LONGVARCHAR", "VARBINARY", "BINARY", "LONGVARBINARY", "OTHER", "DATE", "TIME", "TIMESTAMP",
    ];

    private static readonly string[] Pieces =
        ["a", "Zq", " ", "''", "\"", ",", ";", "\\", "\\u0041", "é", "日本", "😀", "\n", "\t", "\0", "--", "/*C1*/", "NULL", ")"];

    private static readonly string[] Doubles = ["0E0/0E0", "1E0/0E0", "-1E0/0E0", "0E0", "4.9E-324", "1.7976931348623157E308"];

    private readonly Random _random = new(seed);
    private readonly List<Table> _tables = [];
    private readonly bool[] _isManual = new bool[Connections];
    private readonly bool[] _hasSavepoint = new bool[Connections];
    private int _names;

    public int Succeeded { get; private set; }

    public void CreateTables()
    {
        engine.Run("CREATE SCHEMA \"Other é\" AUTHORIZATION DBA");
        for (var i = 0; i < 9; i++)
        {
            CreateTable((i / 3) switch { 0 => "MEMORY", 1 => "CACHED", _ => "TEXT" }, key: i % 3);
        }

        engine.Run($"CREATE VIEW SOME_IDS AS SELECT ID FROM {_tables[0].Name} WHERE ID > 50");
    }

    /// <summary>Leaves transactions open. Each connection has rows of its own.</summary>
    public void Change(int steps)
    {
        for (var step = 0; step < steps; step++)
        {
            var connection = _random.Next(Connections);
            var table = Pick(_tables);
            var id = (_random.Next(40) * Connections) + connection;
            var mine = $"MOD(ID, {Connections}) = {connection} AND ID BETWEEN {id} AND {id + _random.Next(12)}";
            var column = _random.Next(table.Types.Length);
            Succeeded += Run(connection, _random.Next(100) switch
            {
                < 50 =>
                    $"INSERT INTO {table.Name} VALUES ({id}, {string.Join(", ", table.Types.Select(type => Value(type, table.IsText)))})",
                < 55 => $"INSERT INTO {table.Name} SELECT * FROM {table.Name} WHERE {mine}",
                < 68 => $"UPDATE {table.Name} SET C{column} = {Value(table.Types[column], table.IsText)} WHERE {mine}",
                < 76 => $"DELETE FROM {table.Name} WHERE {mine}",
                < 82 => $"SET AUTOCOMMIT {(_random.Next(3) == 0 ? "TRUE" : "FALSE")}",
                < 87 => "COMMIT",
                < 90 => "ROLLBACK",
                < 94 => "SAVEPOINT S",
                < 97 => _hasSavepoint[connection] ? "ROLLBACK TO SAVEPOINT S" : "SET AUTOCOMMIT FALSE",
                < 98 => "DISCONNECT",
                _ => $"CREATE SEQUENCE S{_names++}\nSTART WITH {id}",
            }) ? 1 : 0;
            GoHome(connection, table);
        }
    }

    public void Checkpoint(bool defrag)
    {
        Enumerable.Range(0, Connections).ToList().ForEach(connection => Run(connection, replayable ? "DISCONNECT" : "COMMIT"));
        engine.Run(defrag ? "CHECKPOINT DEFRAG" : "CHECKPOINT");
    }

    /// <summary>Commits everything, and changes definitions.</summary>
    public void Redefine()
    {
        Enumerable.Range(0, Connections).ToList().ForEach(connection => Run(connection, "COMMIT"));
        var old = Pick([.. _tables.Where(table => !table.IsText).Skip(1)]);
        if (engine.TryRun(0, $"ALTER TABLE {old.Name} ADD COLUMN C{old.Types.Length} INTEGER DEFAULT 7"))
        {
            _tables[_tables.IndexOf(old)] = old with { Types = [.. old.Types, "INTEGER"] };
        }

        CreateTable(Pick(["MEMORY", "CACHED"]), _random.Next(3));
    }

    private bool Run(int connection, string sql)
    {
        _isManual[connection] = sql == "SET AUTOCOMMIT FALSE"
            || (_isManual[connection] && sql is not ("SET AUTOCOMMIT TRUE" or "DISCONNECT"));
        _hasSavepoint[connection] = _isManual[connection]
            && (sql == "SAVEPOINT S" || (_hasSavepoint[connection] && sql is not (['R', 'O', ..] or ['C', ..])));
        return engine.TryRun(connection, sql);
    }

    // A logged statement puts the connection's own schema in the log again.
    private void GoHome(int connection, Table table)
    {
        if (replayable && !table.Name.StartsWith("PUBLIC", StringComparison.Ordinal))
        {
            engine.TryRun(connection, "SAVEPOINT HOME");
        }
    }

    private void CreateTable(string store, int key)
    {
        var types = Types.Where(type => type != "OTHER" || key != 0).ToArray();
        _random.Shuffle(types);
        var schema = _tables.Count % 2 == 1 ? "\"Other é\"" : "PUBLIC";
        var table = new Table($"{schema}.\"t\"\"{_names++}ü\"", types[.._random.Next(1, types.Length + 1)], store == "TEXT");
        var id = key switch { 0 => "ID INTEGER", 1 => "ID INTEGER PRIMARY KEY", _ => "ID BIGINT GENERATED BY DEFAULT AS IDENTITY" };
        engine.Run($"CREATE {store} TABLE {table.Name} ({id}, {string.Join(", ", table.Types.Select((type, i) => $"C{i} {type}"))})");
        if (_random.Next(2) == 0 && table.Types[0] is not ("OTHER" or "LONGVARBINARY"))
        {
            engine.Run($"CREATE INDEX I{_names++} ON {table.Name} (C0, ID)");
        }

        if (table.IsText)
        {
            engine.Run($"SET TABLE {table.Name} SOURCE \"t{_names++}.csv;encoding=UTF-8{Pick(["", ";fs=|", ";all_quoted=true"])}\"");
        }

        _tables.Add(table);
    }

    private string Value(string type, bool isText) => _random.Next(7) == 0 ? "NULL" : type switch
    {
        "TINYINT" => Invariant($"{_random.Next(-128, 128)}"),
        "SMALLINT" => Invariant($"{_random.Next(short.MinValue, short.MaxValue)}"),
        "INTEGER" => Invariant($"{Pick([int.MinValue, int.MaxValue, 0, _random.Next()])}"),
        "BIGINT" => Invariant($"{Pick([long.MinValue, long.MaxValue, -1, _random.NextInt64()])}"),
        "DECIMAL" or "NUMERIC(30,5)" =>
            Invariant($"{Pick(["", "-"])}{_random.NextInt64() >> _random.Next(64)}.{_random.Next(1000):D3}{Pick(["", "00", "0000001"])}"),
        "DOUBLE" or "REAL" =>
            _random.Next(4) == 0 ? Pick([.. Doubles]) : Invariant($"{_random.Next(-9999, 9999)}.5E{_random.Next(-30, 30)}"),
        "BOOLEAN" => Pick(["TRUE", "FALSE"]),
        "VARBINARY" or "BINARY" or "LONGVARBINARY" => $"'{_random.GetHexString(2 * _random.Next(isText ? 1 : 0, 9))}'",
        "OTHER" => $"'aced0005740002{_random.Next(0x41, 0x5B):x2}21'",
        "DATE" => $"'{Date(Pick([1, 1500, 1850, 1905, 1950, 2000, 2030, 9000]))}'",
        "TIME" => $"'{Time()}'",

        // .NET rounds the offsets of local mean time to minutes.
        "TIMESTAMP" => $"'{Date(Pick([1000, 1800, 1950, 2000, 2030]))} {Time()}{Pick(["", ".5", ".123456789"])}'",
        _ => $"'{string.Concat(_random.GetItems(Pieces, _random.Next(5)).Where(piece => !isText || piece != "\0"))}'",
    };

    private string Date(int fromYear) => Invariant($"{fromYear + _random.Next(40):D4}-{_random.Next(1, 13):D2}-{_random.Next(1, 29):D2}");

    // Later than the hour that daylight saving time leaves out.
    private string Time() => Invariant($"{_random.Next(4, 24):D2}:{_random.Next(60):D2}:{_random.Next(60):D2}");

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private T Pick<T>(List<T> choices) => choices[_random.Next(choices.Count)];

    private sealed record Table(string Name, string[] Types, bool IsText);
}
