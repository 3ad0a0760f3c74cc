using System.Text.RegularExpressions;

namespace Hsql.Tests.Kernels;

/// <summary>Expressions over <see cref="MixedTable"/>. In the grammar #N, #T, #D and #B are a number, text, date and condition.</summary>
internal sealed partial class RandomExpression(int seed)
{
    private static readonly Dictionary<char, (string[] Leaves, string[] Compounds)> Grammar = new()
    {
        ['N'] = (
            ["i", "b", "d", "d", "e", "f", "g", "0", "3", "(-7)", "0.05", "(-1.255)", "2.5E0", "9223372036854775807"],
            [
                "#N + #N", "#N - #N", "#N * #N", "#N / #N", "#N / NULLIF(#N, 0)", "MOD(#N, NULLIF(#N, 0))", "-#N", "ABS(#N)",
                "ROUND(#N, 1)", "ROUND(#N, g)", "FLOOR(#N)", "CEILING(#N)", "TRUNCATE(#N, 1)", "SQRT(#N)", "CAST(#N AS INTEGER)",
                "CAST(#N AS DOUBLE)", "CAST(#N AS DECIMAL(6, 1))", "CAST(#N AS DECIMAL(30, 4))", "COALESCE(#N, #N, #N)", "LENGTH(#T)",
                "CASE WHEN #B THEN #N WHEN #B THEN #N END", "CASE #N WHEN 3 THEN #N ELSE #N END", "YEAR(#D)", "POWER(#N, 1 / g)",
                "CASE WHEN g = 0 THEN 0 ELSE #N / g END", "BITAND(i, b)", "CAST(#N AS TINYINT)",
            ]),
        ['T'] = (
            ["s", "s", "c", "'ab'", "'b '"],
            ["#T || #T", "UPPER(#T)", "SUBSTRING(#T, i, g)", "COALESCE(#T, #T)", "CASE WHEN #B THEN #T ELSE #T END", "CONCAT(#T, #T)"]),
        ['D'] = (
            ["dt", "ts", "DATE '2000-01-02'"],
            ["#D + INTERVAL '36' HOUR", "#D - INTERVAL '3' DAY", "#D + (ts - dt)", "CAST(#D AS DATE)", "CAST(#D AS TIMESTAMP)"]),
        ['B'] = (
            ["ok", "i < 3", "d >= 1.255", "f > 1", "d BETWEEN -1 AND 0.055"],
            [
                "#N #O #N", "#N #O #N", "#N #O #N", "#T #O #T", "#D #O #D", "#N BETWEEN #N AND #N", "#B AND #B", "#B OR #B OR #B", "NOT #B",
                "#N IS NULL", "#T IS NOT NULL", "#N IN (1, 3, -7)", "#N NOT IN (1, NULL)", "#N IN (0, 1, 2, 3, 4, 5.0)",
                $"#N IN ({string.Join(", ", Enumerable.Range(0, 30))})", "#T IN ('a', 'b', 'ab', 'aa', 'bb', 'é', '')", "#T LIKE 'a%'",
                "#T NOT LIKE '%b%a%'", "#T LIKE '_%b'", "#T IN ('a', 'b ')",
            ]),
        ['O'] = (["=", "<>", "<", "<=", ">", ">="], []),
    };

    private readonly Random _random = new(seed);

    public string Next(char sort, int depth)
    {
        var (leaves, compounds) = Grammar[sort];
        return depth <= 0 || compounds.Length == 0
            ? Enclose(leaves[_random.Next(leaves.Length)], sort == 'B')
            : Enclose(Hole().Replace(compounds[_random.Next(compounds.Length)], hole => Next(hole.Value[1], _random.Next(depth))), true);
    }

    private static string Enclose(string text, bool isNeeded) => isNeeded ? $"({text})" : text;

    [GeneratedRegex("#[A-Z]")]
    private static partial Regex Hole();
}
