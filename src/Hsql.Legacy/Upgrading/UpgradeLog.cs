using Microsoft.Extensions.Logging;

namespace Hsql.Legacy.Upgrading;

internal static partial class UpgradeLog
{
    [LoggerMessage(
        LogLevel.Warning, "HSQLDB may be running on {Database}. Its later commits will not be seen.", EventName = "MayBeRunning")]
    public static partial void MayBeRunning(ILogger logger, string database);

    [LoggerMessage(
        LogLevel.Warning, "Upgraded {Database} to Hsql's format. HSQLDB's files are now in {Folder}.", EventName = "Upgraded")]
    public static partial void Upgraded(ILogger logger, string database, string folder);
}
