using System.IO.Compression;

namespace Hsql.Tests.Suites;

/// <summary>A statement or query of a sqllogictest file.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Header">The words of its first line, as in <c>query IT rowsort</c> or <c>statement ok</c>.</param>
/// <param name="Sql">The SQL.</param>
/// <param name="Expected">A query's values, one to a line, or one line with their number and hash.</param>
internal sealed record LogicTestRecord(int Line, string[] Header, string Sql, string[] Expected)
{
    /// <summary>The records of a gzipped file, without those meant only for some other engine.</summary>
    public static IEnumerable<LogicTestRecord> Read(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        List<string> block = [];
        for (var number = 1; ; number++)
        {
            var line = reader.ReadLine();
            if (!string.IsNullOrEmpty(line))
            {
                block.Add(line);
                continue;
            }

            if (Parse(number - block.Count, block) is { } record)
            {
                yield return record;
            }

            block.Clear();
            if (line is null)
            {
                yield break;
            }
        }
    }

    private static LogicTestRecord? Parse(int line, List<string> block)
    {
        var start = block.FindIndex(text => text.Split(' ')[0] is "statement" or "query");
        if (start < 0 || block.Take(start).Any(text => text.StartsWith("onlyif", StringComparison.Ordinal)))
        {
            return null;
        }

        var sql = block.Skip(start + 1).TakeWhile(text => text != "----").ToList();
        return new(line, block[start].Split(' '), string.Join('\n', sql), [.. block.Skip(start + sql.Count + 2)]);
    }
}
