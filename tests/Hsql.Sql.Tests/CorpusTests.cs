using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Tests.Suites;

namespace Hsql.Sql.Tests;

/// <summary>Everything that the outside suites and databases expect to work must parse, and survive printing.</summary>
public class CorpusTests
{
    // Every eighth record, since the records of a file are much alike and the engine's tests parse them all.
    [SkippableFact]
    public void Sqllogictest_parses() => AssertAllParse(
        from file in Files("suites/sqllogictest", "*.gz")
        from record in Decompress(file).Split("\n\n").Where((_, index) => index % 8 == 0)
        let lines =
            record.Split('\n').Where(line => line != "" && line[0] != '#' && !line.StartsWith("skipif", StringComparison.Ordinal)).ToArray()
        where lines is [var head, ..] && (head == "statement ok" || head.StartsWith("query", StringComparison.Ordinal))
        select string.Join('\n', lines.Skip(1).TakeWhile(line => line != "----")));

    [SkippableFact]
    public void TestSelf_parses() => AssertAllParse(
        from marks in Files("suites/testself", "marks.txt")
            .Select(file => File.ReadLines(file).Select(line => line.Split(' ')[0]).ToHashSet())
        from file in Files("suites/testself", "TestSelf*.txt")
        let text = Regex.Replace(File.ReadAllText(file, Encoding.Latin1).ReplaceLineEndings("\n"), @"(?m)^ *--.*$", "")
        from section in Regex.Matches(text, @"(?m)^[^\s*].*(\n(?![^\s*]).*)*")
        let line = text.AsSpan(0, section.Index).Count('\n') + 1
        where !Regex.IsMatch(section.Value, @"^/\*[esA-Z]") && !marks.Contains($"{Path.GetFileName(file)}:{line}")
        select section.Value);

    [SkippableFact]
    public void Recorded_cases_parse() => AssertAllParse(
        from file in Files("suites/cases", "*.jsonl")
        from line in File.ReadLines(file)
        let record = JsonNode.Parse(line)
        where record["error"] is null
        select (string)record["sql"]!);

    [SkippableFact]
    public void Chinook_parses() => AssertAllParse(
        Files("data/chinook", "*.sql").SelectMany(file => ScriptSplitter.Split(new StringReader(File.ReadAllText(file))))
            .Select(piece => piece.Text));

    [SkippableFact]
    public void Scripts_written_by_HSQLDB_parse() =>
        AssertAllParse(Files("data/hsqldb18", "*.script").Concat(Files("data/hsqldb18", "*.log")).SelectMany(File.ReadLines));

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(SharedFiles.Require(folder), pattern, SearchOption.AllDirectories);

    private static string Decompress(string file)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(file), CompressionMode.Decompress));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static void AssertAllParse(IEnumerable<string> texts)
    {
        var outcomes = texts.Select(Failure).ToList();
        Assert.NotEmpty(outcomes);
        Assert.True(outcomes.All(failure => failure is null), string.Join('\n', outcomes.OfType<string>().Take(40)));
    }

    private static string? Failure(string sql)
    {
        try
        {
            var changed =
                SqlParser.ParseScript(sql).FirstOrDefault(statement => statement != SqlParser.ParseStatement(statement.ToString()));
            return changed is null ? null : $"{sql}\n  changed by printing as {changed}";
        }
        catch (HsqlException error)
        {
            return $"{sql}\n  {error.Message}";
        }
    }
}
