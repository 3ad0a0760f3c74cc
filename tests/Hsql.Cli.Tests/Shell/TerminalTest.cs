using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Hsql.Cli.Tests.Shell;

/// <summary>Runs the real tool in a terminal: a tmux server of the test's own, which also keeps the screen.</summary>
public abstract class TerminalTest : ToolTest
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    protected TerminalTest()
    {
        Variables["LC_ALL"] = "C.UTF-8";
        Variables["HOME"] = Folder;
        Variables["HSQL_HISTORY"] = Path.Combine(Folder, "history");
    }

    /// <summary>Every byte that the tool has sent to the terminal, escape sequences included.</summary>
    protected string Sent => File.ReadAllText(Path.Combine(Folder, "sent"));

    /// <summary>Runs a shell's command line, in which <c>hsql</c> is the tool, and then the test's steps.</summary>
    protected void InTerminal(int width, int height, string commandLine, Action steps)
    {
        var hasTmux = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "tmux")));
        Skip.If(!hasTmux && Environment.GetEnvironmentVariable("CI") != "true", "The shell's tests need tmux.");
        Write(
            "run",
            $$"""
            unset NO_COLOR
            trap : INT
            hsql() { '{{Dotnet}}' '{{Path.Combine(AppContext.BaseDirectory, "Hsql.Cli.dll")}}' "$@"; echo "exit $?"; }
            {{commandLine}}
            sleep 60
            """);
        Tmux("new-session", "-d", "-x", $"{width}", "-y", $"{height}", "sh run", ";",
            "pipe-pane", $"cat > '{Folder}/sent'");
        try
        {
            steps();
        }
        finally
        {
            Tmux("kill-server");
        }
    }

    protected void Press(params string[] keys) => Tmux(["send-keys", .. keys]);

    /// <summary>Sends text at once, as a paste does. A line end is Enter.</summary>
    protected void Type(string text)
    {
        Write("paste", text);
        Tmux("load-buffer", Path.Combine(Folder, "paste"), ";", "paste-buffer");
    }

    /// <summary>Waits until the terminal's text, from its first line on, has the pattern. <c>\z</c> is the end of what is shown.</summary>
    protected string See(string pattern)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var screen = Tmux("capture-pane", "-p", "-S", "-").TrimEnd();
            if (Regex.IsMatch(screen, pattern))
            {
                return screen;
            }

            Assert.True(waited.Elapsed < Patience, $"The screen never showed {pattern}:\n{screen}");
            Thread.Sleep(40);
        }
    }

    protected string Tmux(params string[] arguments) =>
        Succeeded(Finish(StartProgram("tmux", ["-u", "-f", "/dev/null", "-S", Path.Combine(Folder, "tmux"), .. arguments]), []));
}
