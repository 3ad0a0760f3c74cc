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
        return $"{query} ORDER BY {string.Join(", ", order)} "
            + Pick("", "", $"LIMIT {Number(30)}", $"LIMIT {Number(1500)} OFFSET {Number(40)}");
    }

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
            1 => $"SELECT {Aggregate(scope)}, {Aggregate(scope)}, {text} {rest} GROUP BY {text}{Pick("", $", {group}")}",
            _ => $"SELECT {Pick("", "DISTINCT")} {Value(scope)}, {group}, {text} {rest}",
        };
    }

    private string Source(string table) => _random.Next(8) switch
    {
        0 => $"(SELECT id, a + 1 AS a, 5 AS b, s, d FROM {table} WHERE {Condition([table], 0)})",
        1 => $"(SELECT * FROM {table} ORDER BY id DESC LIMIT {Number(1500)})",
        2 => $"(SELECT * FROM {table} UNION ALL SELECT * FROM few)",
        _ => table,
    };

    private string Condition(List<string> scope, int depth)
    {
        var (comparison, not, table) = (Pick("=", "<>", "<", "<=", ">", ">="), Pick("", "NOT"), Pick([.. scope]));
        var inner = $"t{_aliases++}";
        string Subquery() => $"FROM {SmallTable()} {inner} WHERE {Condition(Pick<List<string>>([inner], [inner, table]), 0)}";
        return _random.Next(depth == 0 ? 9 : 17) switch
        {
            0 => $"{Value(scope)} {comparison} {Value(scope)}",
            1 or 2 => $"{Column(scope)} {comparison} {Number(12)}",
            3 => $"{Value(scope)} IS {not} NULL",
            4 => $"{Value(scope)} {not} BETWEEN {Number(6)} AND {OrNull(Number(900))}",
            5 => $"{Column(scope)} {not} IN ({string.Join(", ", Enumerable.Range(0, _random.Next(1, 9)).Select(_ => OrNull(Number(12))))})",
            6 => Pick($"{table}.s {not} LIKE '{Pick("a%", "%b", "_a%", "%a_b%", "ab")}'", $"{table}.s {comparison} {Text()}"),
            7 => $"{table}.d {Pick("", $"* {Column(scope)}", "- 1")} {comparison} {Pick(Number(40), Column(scope), "20.5")}",
            8 => $"{Column(scope)} IS {not} DISTINCT FROM {Column(scope)}",
            9 => $"{not} EXISTS (SELECT 1 {Subquery()})",
            10 => $"{Column(scope)} {not} IN (SELECT {Column([inner])} {Subquery()})",
            11 => $"{Column(scope)} {comparison} (SELECT {Aggregate([inner])} {Subquery()})",
            _ => $"{not} ({Condition(scope, depth - 1)} {Pick("AND", "OR")} {Condition(scope, depth - 1)})",
        };
    }

    private string Value(List<string> scope) => _random.Next(8) switch
    {
        0 => $"{Column(scope)} {Pick("+", "-", "*")} {Column(scope)}",
        1 => $"{Pick("COALESCE", "NULLIF")}({Column(scope)} + 1, {Number(12)})",
        2 => $"CASE {Column(scope)} % 3 WHEN 0 THEN {Column(scope)} WHEN 1 THEN -1 END",
        _ => Column(scope),
    };

    private string Aggregate(List<string> scope) =>
        Pick("COUNT(*)", $"{Pick("COUNT", "SUM", "MIN", "MAX")}({Pick("", "DISTINCT")} {Value(scope)})");

    private string SmallTable() => Pick("none", "few", "few", "some_", "some_", "some_");

    private string Column(List<string> scope) => $"{Pick([.. scope])}.{Pick("id", "a", "b")}";

    private string Number(int limit) => $"{_random.Next(limit)}";

    private string Text() => $"'{new string(_random.GetItems<char>("ab", _random.Next(6)))}'";

    private string OrNull(string value) => _random.Next(8) == 0 ? "NULL" : value;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
