namespace Hsql.Tests.Queries;

/// <summary>Writes random queries that mean the same in Hsql and in SQLite, over tables with the columns id, a, b, s and d.</summary>
internal sealed class RandomQuery(int seed)
{
    public static readonly (string Name, int Rows)[] Tables = [("none", 0), ("few", 7), ("some_", 60), ("many", 2500)];

    private readonly Random _random = new(seed);
    private int _aliases;

    public string Row(int id) => $"({id}, {OrNull(Number(12))}, {OrNull(Number(3000))}, {OrNull(Text())}, {OrNull($"{Number(40)}.5E0")})";

    /// <summary>A query whose rows come in a defined order.</summary>
    public string Next()
    {
        var query = _random.Next(4) == 0 ? $"{Select()} {Pick("UNION", "UNION ALL", "EXCEPT", "INTERSECT")} {Select()}" : Select();
        var order = Enumerable.Range(1, 3).OrderBy(_ => _random.Next())
            .Select(column => $"{column} {Pick("", "DESC")} {Pick("", "", "NULLS FIRST", "NULLS LAST")}");
        return $"{CommonTables()} {query} ORDER BY {string.Join(", ", order)} "
            + Pick("", "", $"LIMIT {Number(30)}", $"LIMIT {Number(1500)} OFFSET {Number(40)}");
    }

    private string CommonTables() =>
        $"WITH RECURSIVE common AS (SELECT * FROM some_ WHERE {Condition(["some_"], 0)}), "
        + $"walk(id, a, b, s, d) AS (SELECT * FROM few {Pick("UNION", "UNION ALL")} "
        + $"SELECT walk.id + 3, few.a, walk.b, few.s, walk.d FROM walk JOIN few ON few.id = walk.a % 7 WHERE walk.id < {Number(16)})";

    // Rows that the order leaves tied may come either way, so whatever counts single rows orders by the key too.
    private string Window(string table)
    {
        var (unit, value) = (Pick("ROWS", "RANGE", "GROUPS"), Value([table]));
        var (start, end) = Pick(
            ("UNBOUNDED PRECEDING", Pick("CURRENT ROW", "UNBOUNDED FOLLOWING", $"{Number(4)} PRECEDING", $"{Number(4)} FOLLOWING")),
            ($"{Number(6)} PRECEDING", Pick("CURRENT ROW", $"{Number(4)} PRECEDING", $"{Number(4)} FOLLOWING")),
            (Pick("CURRENT ROW", $"{Number(3)} FOLLOWING"), Pick("UNBOUNDED FOLLOWING", $"{_random.Next(2, 6)} FOLLOWING")));
        var frame = $"BETWEEN {start} AND {end} {Pick("", "", "EXCLUDE CURRENT ROW", "EXCLUDE GROUP", "EXCLUDE TIES")}";
        var partition = Pick("", "PARTITION BY a", "PARTITION BY id % 3", "PARTITION BY s, a % 2");
        var order = $"{partition} ORDER BY {Column([table])} {Pick("", "DESC")} {Pick("", "NULLS FIRST", "NULLS LAST")}";
        var aggregate = $"{Pick("COUNT", "SUM", "MIN", "MAX")}({value}) {Filter([table])}";
        return _random.Next(6) switch
        {
            0 => $"{Pick("RANK()", "DENSE_RANK()", aggregate)} OVER ({Pick(order, partition)})",
            1 => $"{Pick("ROW_NUMBER()", $"NTILE({_random.Next(1, 9)})", $"LAG({value})", $"LEAD(b, {Number(3)}, a)")} OVER ({order}, id)",
            2 => $"{Pick($"FIRST_VALUE({value})", $"LAST_VALUE({value})", "NTH_VALUE(b, 2)")} OVER ({order}, id ROWS {frame})",
            _ => $"{aggregate} OVER ({order}{(unit == "ROWS" ? ", id" : "")} {unit} {frame})",
        };
    }

    private string Filter(List<string> scope) => Pick("", "", $"FILTER (WHERE {Condition(scope, 0)})");

    private string Pair(List<string> scope) => $"({Column(scope)}, {Value(scope)})";

    private string Select()
    {
        // At most one table is large, so that joins pass the size of a batch without growing huge.
        var count = _random.Next(1, 4);
        var large = _random.Next(count + 1);
        List<string> scope = [];
        var from = "";
        for (var i = 0; i < count; i++)
        {
            var alias = $"t{_aliases++}";
            var source = $"{Source(i == large ? "many" : SmallTable())} {alias}";
            var key = i == 0 ? "" : $"{Column(scope)} = {Column([alias])}";
            scope.Add(alias);
            var on = count == 2 ? Pick(key, $"{key} AND {Condition(scope, 0)}", Condition(scope, 0)) : key;
            from += i == 0 ? source : $" {Pick("", "", "LEFT", "LEFT", "RIGHT", "FULL")} JOIN {source} ON {on}";
        }

        var rest = $"FROM {from} {Pick("", $"WHERE {Condition(scope, 2)}", $"WHERE {Condition(scope, 1)}")}";
        var (group, text) = (Column(scope), $"{Pick([.. scope])}.s");
        return _random.Next(4) switch
        {
            0 => $"SELECT {group}, {Aggregate(scope)}, MAX({text}) {rest} GROUP BY {group} "
                + Pick("", $"HAVING {group} > 3", "HAVING COUNT(*) > 1"),
            1 => $"SELECT {Aggregate(scope)}, {Aggregate(scope)}, {text} {rest} "
                + $"GROUP BY {text}{Pick("", $", {group}", $", {scope[0]}.id")}",
            _ => $"SELECT {Pick("", "DISTINCT")} {(_random.Next(6) == 0 ? Total(scope) : Value(scope))}, {group}, {text} {rest}",
        };
    }

    private string Total(List<string> scope) =>
        $"(SELECT {Aggregate(["total"])} FROM {SmallTable()} total WHERE {Tie("total", Pick([.. scope]))} {Condition(["total"], 0)})";

    private string Source(string table) => _random.Next(11) switch
    {
        0 => $"(SELECT id, a + 1 AS a, 5 AS b, s, d FROM {table} WHERE {Condition([table], 0)})",
        1 when table != "walk" => $"(SELECT * FROM {table} ORDER BY id DESC LIMIT {Number(1500)})",
        2 => $"(SELECT * FROM {table} UNION ALL SELECT * FROM few)",
        >= 3 and <= 6 when table is not ("walk" or "many") =>
            $"(SELECT id, {Window(table)} AS a, {Window(table)} AS b, s, d FROM {table})",
        3 when table == "many" => $"(SELECT id, a, {Window(table)} AS b, s, d FROM many WHERE id < 1100)",
        _ => table,
    };

    private string Condition(List<string> scope, int depth)
    {
        var (comparison, not, table) = (Pick("=", "<>", "<", "<=", ">", ">="), Pick("", "NOT"), Pick([.. scope]));
        var inner = $"t{_aliases++}";
        string Constants() => $"({OrNull(Number(12))}, {OrNull(Number(12))})";
        string Subquery() => $"FROM {SmallTable()} {inner} WHERE {Pick("", Tie(inner, table), Tie(inner, table))} "
            + Condition(Pick<List<string>>([inner], [inner], [inner, table]), 0);
        return _random.Next(depth == 0 ? 11 : 25) switch
        {
            0 => $"{Value(scope)} {comparison} {Value(scope)}",
            1 or 2 => $"{Column(scope)} {comparison} {Number(12)}",
            3 => $"{Value(scope)} IS {not} NULL",
            4 => $"{Value(scope)} {not} BETWEEN {Number(6)} AND {OrNull(Number(900))}",
            5 => $"{Column(scope)} {not} IN ({string.Join(", ", Enumerable.Range(0, _random.Next(1, 9)).Select(_ => OrNull(Number(12))))})",
            6 => Pick($"{table}.s {not} LIKE '{Pick("a%", "%b", "_a%", "%a_b%", "ab", "abb_%")}'", $"{table}.s {comparison} {Text()}"),
            7 => $"{table}.d {Pick("", $"* {Column(scope)}", "- 1")} {comparison} {Pick(Number(40), Column(scope), "20.5")}",
            8 => $"{Column(scope)} IS {not} DISTINCT FROM {Column(scope)}",
            9 => $"{Pair(scope)} {Pick(comparison, $"IS {not} DISTINCT FROM")} {Pick(Pair(scope), $"({Number(12)}, {Number(12)})")}",
            10 => $"{Pair(scope)} {not} IN ({string.Join(", ", Enumerable.Range(0, _random.Next(2, 14)).Select(_ => Constants()))})",
            11 => $"{Pair(scope)} {not} IN (SELECT {Column([inner])}, {Column([inner])} {Subquery()})",
            12 => $"{not} EXISTS (SELECT 1 {Subquery()})",
            13 => $"{Column(scope)} {not} IN (SELECT {Column([inner])} {Subquery()})",
            14 => $"{Column(scope)} {comparison} (SELECT {Aggregate([inner])} {Subquery()})",
            15 => $"{not} EXISTS (SELECT 1 FROM some_ {inner} WHERE {Tie(inner, table)} {Condition([inner, table], 0)})",
            16 => $"{Column(scope)} {comparison} (SELECT {Aggregate([inner])} FROM few {inner} WHERE {Tie(inner, table)} {inner}.d > 9)",
            17 => Branches(scope, $"{Column(scope)} {comparison} {Column(scope)}"),
            18 => $"({table}.id = {Number(60)} OR {table}.b {Pick("IS NULL", $"< {Number(20)}", "> 2990")} OR {table}.s = {Text()})",
            _ => $"{not} ({Condition(scope, depth - 1)} {Pick("AND", "OR")} {Condition(scope, depth - 1)})",
        };
    }

    private string Tie(string inner, string outer) =>
        Pick($"{inner}.s = {outer}.s AND", $"{inner}.d = {outer}.d AND", $"{Column([inner])} = {Value([outer])} AND");

    private string Branches(List<string> scope, string common) =>
        $"({common} AND {Condition(scope, 0)} AND {Condition(scope, 0)} OR {Condition(scope, 0)} AND {Pick(common, Condition(scope, 0))})";

    private string Value(List<string> scope) => _random.Next(8) switch
    {
        0 => $"{Column(scope)} {Pick("+", "-", "*")} {Column(scope)}",
        1 => $"{Pick("COALESCE", "NULLIF")}({Column(scope)} + 1, {Number(12)})",
        2 => $"CASE {Column(scope)} % 3 WHEN 0 THEN {Column(scope)} WHEN 1 THEN -1 END",
        _ => Column(scope),
    };

    private string Aggregate(List<string> scope) =>
        Pick("COUNT(*)", $"{Pick("COUNT", "SUM", "MIN", "MAX")}({Pick("", "DISTINCT")} {Value(scope)})") + $" {Filter(scope)}";

    private string SmallTable() => Pick("none", "few", "few", "some_", "some_", "some_", "common", "common", "walk", "viewed");

    private string Column(List<string> scope) => $"{Pick([.. scope])}.{Pick("id", "a", "b")}";

    private string Number(int limit) => $"{_random.Next(limit)}";

    private string Text() => $"'{new string(_random.GetItems<char>("ab", _random.Next(6)))}'";

    private string OrNull(string value) => _random.Next(8) == 0 ? "NULL" : value;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
