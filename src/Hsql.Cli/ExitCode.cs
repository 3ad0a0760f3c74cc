namespace Hsql.Cli;

/// <summary>How the process ends. The last two are what shells report for SIGINT and SIGPIPE.</summary>
internal enum ExitCode
{
    Success = 0,
    Failure = 1,
    Usage = 2,

    // SqlTool's own, used only where the connection is by urlid or --inlineRc.
    SqlFailed = 3,
    NoScript = 5,
    NoConnection = 7,
    WrongFlags = 11,

    Cancelled = 130,
    OutputClosed = 141,
}

/// <summary>Ends the run with a message for the user.</summary>
internal class ToolException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code => code;
}
