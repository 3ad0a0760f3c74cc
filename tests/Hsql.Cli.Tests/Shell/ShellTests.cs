using System.Runtime.Versioning;

namespace Hsql.Cli.Tests.Shell;

[UnsupportedOSPlatform("windows")]
public class ShellTests : TerminalTest
{
    private const string Ready = @"\nhsql>\z";
    private const string Digits = "CREATE TABLE d (n INT); INSERT INTO d VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9;\n";
    private static readonly string TrillionRows = string.Join(", ", Enumerable.Range(0, 12).Select(i => $"d d{i}"));

    [SkippableFact]
    public void Session_edits_completes_shows_results_and_survives_Ctrl_C() => InTerminal(60, 24, "hsql", () =>
    {
        See(Ready);
        RunsAPastedScriptExactly();
        CompletesNames();
        PointsAtAnError();
        CancelsAndGoesOn();
        ShowsTheProgressOfALoad();

        Type("SELECT CHAR(27) || ']0;title' || CHAR(7) e;\n");
        See(@"│ \\u001B\]0;title\\u0007 │[^>]*" + Ready);
        Assert.DoesNotContain("\e]0;", Sent, StringComparison.Ordinal);

        Type("START TRANSACTION; DELETE FROM d;\n");
        See(@"Done, 10 rows \(.*\)\n+hsql\*>\z");
        Type("exit\n");
        See(@"rolled back.*\n?.*\nexit 0\z");
    });

    [SkippableFact]
    public void History_lasts_without_passwords_and_a_password_is_not_shown() =>
        InTerminal(80, 24, "hsql file:db; export NO_COLOR=1; echo again; hsql file:db --user ann", () =>
        {
            See(Ready);
            Type("SELECT 'kept' k;\nCREATE USER ann\nPASSWORD \"sesame\";\n");
            See(@"Done.*\n" + Ready);
            Type("SET PASSWORD \"sesame");
            See(@"sesame\z");
            Press("C-c");
            See(Ready);
            Press("C-d");

            See(@"Password for ann:\z");
            Type("sesame\n");
            Assert.Contains("Password for ann:\n", See(@"again\n(.*\n)*hsql>\z"), StringComparison.Ordinal);
            Press("Up");
            See(@"hsql> SELECT 'kept' k;\z");
            Press("Enter");
            See(@"again[\s\S]*│ kept │[^>]*" + Ready);
            Type("s");
            See(@"> s\z");
            Press("Tab");
            See("savepoint +keyword");

            var history = Path.Combine(Folder, "history");
            Assert.Equal(["SELECT 'kept' k;"], File.ReadLines(history));
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(history));
            Assert.Matches(@"\e\[[0-9;]*32[0-9;]*mSELECT", Sent);
            Assert.DoesNotMatch(@"sesame|\e\[([0-9]+;)*[39][0-7][;m]", Sent[Sent.IndexOf("again", StringComparison.Ordinal)..]);
        });

    [SkippableFact]
    public void Dumb_and_tiny_terminal_gets_plain_lines() => InTerminal(24, 6, "export TERM=dumb; hsql", () =>
    {
        See(Ready);
        Type("SELECT 1 +\n22");
        See(@"\.\.\.> 22\z");
        Press("BSpace");
        Type(" a;\nnever");
        See(@"│ 3 │[^>]*hsql> never\z");
        Press("C-c");
        See(Ready);
        Press("C-d");
        See(@"exit 0\z");
        Assert.DoesNotContain('\e', Sent);
    });

    private void RunsAPastedScriptExactly()
    {
        Type(Digits + "CREATE TABLE \"Order Lines\" (\n\titem VARCHAR(99),\n\n\t\"Unit Price\" INT);\n"
            + "INSERT INTO \"Order Lines\" VALUES ('日本語', 1), ('a\tb\n  c', NULL);\nSELECT * FROM \"Order Lines\";\n");
        var screen = See(@"2 rows \([0-9.]+ m?s\)\n" + Ready);
        Assert.Contains(
            """
            ┌───────────┬────────────┐
            │ ITEM      │ Unit Price │
            ├───────────┼────────────┤
            │ 日本語    │          1 │
            │ a\tb\n  c │       NULL │
            └───────────┴────────────┘
            """,
            screen,
            StringComparison.Ordinal);
    }

    private void CompletesNames()
    {
        Type("select o. from ord");
        See(@"from ord\z");
        Press("Tab");
        See("from \"Order Lines\"\\z");
        Type(" o;");
        See(@" o;\z");
        Press(["Home", .. Enumerable.Repeat("Right", 9), "Tab"]);
        See(">item +varchar.*\n.*\"Unit Price\" +integer");
        Press("Down", "Enter");
        See("select o.\"Unit Price\" from \"Order Lines\" o;\\z");
        Press("Enter");
        See(@"│ Unit Price │\n├─+┤\n│ +1 │[^>]*" + Ready);
    }

    private void PointsAtAnError()
    {
        Type("SELECT n,\n'日本', nope FROM d;\n");
        See(@"\n  '日本', nope FROM d;\n {10}\^{4}\n" + Ready);
    }

    private void ShowsTheProgressOfALoad()
    {
        Write("load.sql", $"SELECT MAX(d0.n + d11.n) FROM {TrillionRows};\n{new string('\n', 1_000_000)}");
        Type("\\i load.sql\n");
        See(@"░ [0-9]+% of 1\.0 MB  load\.sql\z");
        Press("C-c");
        See(@"load\.sql\nCancelled\.\n" + Ready);
    }

    private void CancelsAndGoesOn()
    {
        Type($"SELECT MAX(d0.n + d11.n) FROM {TrillionRows};\nDELETE FROM d;\n");
        See(@"Ctrl\+C cancels\z");
        Press("C-c");
        See(@"Cancelled\.\n" + Ready);

        Type($"SELECT d0.n FROM {TrillionRows};\n");
        See(@"First 40 of at least [0-9,]+ rows[^>]*" + Ready);
    }
}
