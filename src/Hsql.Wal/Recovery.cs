using Hsql.Ado;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Log;
using Hsql.Wal.Records;
using Hsql.Wal.Scripts;
using Microsoft.Extensions.Logging;

namespace Hsql.Wal;

/// <summary>What loading a database's files found. Loading changes none of them.</summary>
/// <param name="Script">The script's stamp.</param>
/// <param name="Log">The log that continues the script, if any.</param>
internal sealed record Recovery(Stamp Script, LogContents? Log)
{
    public static Recovery Run(DatabaseFiles files, bool needsLog, IScriptTarget target, ILogger logger)
    {
        using var scriptFile = files.Open(files.Script, FileAccess.Read);
        using var logFile = needsLog || files.Exists(files.Log) ? files.Open(files.Log, FileAccess.Read) : null;
        IScript script = BinaryScript.Recognizes(scriptFile) ? new BinaryScript(scriptFile) : new TextScript(scriptFile);
        var log = logFile is null ? null : LogContents.Read(logFile, script.Stamp, files.Script);
        Load(files.Script, () => script.Load(target));
        Load(files.Log, () => log?.Replay(target));
        if (log is { HasUnfinishedTail: true })
        {
            logger.LogTailCut(files.Log, log.EndOffset);
        }

        return new(script.Stamp, log);
    }

    private static void Load(string path, Action load)
    {
        try
        {
            load();
        }
        catch (HsqlException e)
        {
            throw FileErrors.WhileLoading(path, e);
        }
    }
}
