using Microsoft.Extensions.Logging;

namespace Hsql.Wal;

internal static partial class Warnings
{
    [LoggerMessage(1, LogLevel.Warning, "The log '{Path}' ends in an unfinished or damaged commit at offset {Offset}, which is left out.")]
    public static partial void LogTailCut(this ILogger logger, string path, long offset);

    [LoggerMessage(2, LogLevel.Warning, "The log '{Path}' has failed. The database refuses writes until it is reopened.")]
    public static partial void LogFailed(this ILogger logger, string path, Exception cause);
}
