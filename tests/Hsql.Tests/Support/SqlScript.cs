using System.Data.Common;
using Hsql.Ado;

namespace Hsql.Tests.Support;

/// <summary>SQL with its expected results.</summary>
/// <remarks>
/// A statement ends with a line that ends in <c>;</c>. Lines after it that start with <c>--&gt;</c> say what it gives: its rows in order,
/// as <c>a | b</c>; or <c>count 3</c>; or <c>error 23000 part of the message</c>. With none, it must succeed and give no rows.
/// </remarks>
internal sealed class SqlScript(string name, IReadOnlyList<string> lines)
{
    private const string Arrow = "-->";

    public IEnumerable<string> Statements => Steps().Select(step => step.Sql);

    public void Run(DbConnection connection, Action? afterEach = null, bool ordersEveryResult = true)
    {
        List<string> failures = [];
        foreach (var (line, sql, expected) in Steps())
        {
            var actual = Outcome(connection, sql, expected);
            afterEach?.Invoke();
            var isOrdered = ordersEveryResult || HasOuterOrder(sql);
            if (!(isOrdered ? actual.SequenceEqual(expected) : actual.Order().SequenceEqual(expected.Order())))
            {
                failures.Add(
                    $"{name}:{line}: {sql}\n  expected: {string.Join(" // ", expected)}\n  actual:   {string.Join(" // ", actual)}");
            }
        }

        Assert.True(failures.Count == 0, string.Join("\n", failures));
    }

    private static bool HasOuterOrder(string sql) => sql.LastIndexOf("ORDER BY", StringComparison.OrdinalIgnoreCase) is >= 0 and var start
        && sql.AsSpan(start).Count('(') == sql.AsSpan(start).Count(')');

    private static List<string> Outcome(DbConnection connection, string sql, List<string> expected)
    {
        var first = expected.FirstOrDefault("");
        try
        {
            return first.StartsWith("count ", StringComparison.Ordinal)
                ? [$"count {connection.Run(sql)}"]
                : connection.Rows(sql).ConvertAll(row => row.TrimEnd());
        }
        catch (HsqlException failure)
        {
            var matches = first.Split(' ', 3) is ["error", var state, .. var text]
                && state == failure.SqlState
                && failure.Message.Contains(text.FirstOrDefault(""), StringComparison.Ordinal);
            return [matches ? first : $"error {failure.SqlState} {failure.Message}"];
        }
    }

    private IEnumerable<(int Line, string Sql, List<string> Expected)> Steps()
    {
        for (var i = 0; i < lines.Count;)
        {
            Assert.False(lines[i].StartsWith(Arrow, StringComparison.Ordinal), $"{name}:{i + 1}: a result without a statement");
            if (lines[i].Length == 0 || lines[i].StartsWith("--", StringComparison.Ordinal))
            {
                i++;
                continue;
            }

            var start = i;
            while (!lines[i++].EndsWith(';'))
            {
                Assert.True(i < lines.Count, $"{name}:{start + 1}: a statement without a semicolon");
            }

            var sql = string.Join("\n", lines.Skip(start).Take(i - start));
            List<string> expected = [];
            for (; i < lines.Count && lines[i].StartsWith(Arrow, StringComparison.Ordinal); i++)
            {
                expected.Add(lines[i][Math.Min(Arrow.Length + 1, lines[i].Length)..].TrimEnd());
            }

            yield return (start + 1, sql, expected);
        }
    }
}
