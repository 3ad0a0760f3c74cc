using Hsql.Sql;
using Microsoft.Extensions.Logging;

namespace Hsql.Engine.Diagnostics;

/// <summary>Logs and counts what happens in one database. It is never given a password or a row's value.</summary>
internal sealed partial class DatabaseTelemetry(EngineTelemetry engine, string database)
{
    private readonly ILogger _logger = engine.Logger;
    private readonly KeyValuePair<string, object?> _namespace = new("db.namespace", database);

    public void Opened(TimeSpan elapsed) => LogOpened(database, elapsed.TotalMilliseconds);

    public void Recovered(long logBytes) => LogRecovered(database, logBytes);

    public void ShutDown(ShutdownKind kind) => LogShutDown(database, kind);

    public void LoginFailed(string user)
    {
        // The name is a stranger's text, which must not pass for a line of the log.
        var oneLine = user.ReplaceLineEndings(" ");
        LogLoginFailed(database, oneLine);
    }

    public void Committed() => engine.Commits.Add(1, _namespace);

    public void Conflicted(bool isDeadlock, string reason)
    {
        engine.Conflicts.Add(1, _namespace, new KeyValuePair<string, object?>("hsql.conflict.kind", isDeadlock ? "deadlock" : "snapshot"));
        LogConflict(isDeadlock ? LogLevel.Warning : LogLevel.Debug, database, reason);
    }

    public void Checkpointed(TimeSpan elapsed)
    {
        engine.Checkpoints.Record(elapsed.TotalSeconds, _namespace);
        LogCheckpointed(database, elapsed.TotalMilliseconds);
    }

    public void CheckpointFailed(Exception failure) => LogCheckpointFailed(database, failure);

    public void CountSpillFiles(int change) => engine.SpillFiles.Add(change, _namespace);

    public void Spilled(int bytes) => engine.SpillBytes.Add(bytes, _namespace);

    [LoggerMessage(LogLevel.Information, "Opened {Database} in {Milliseconds:F1} ms.", EventName = "Opened")]
    private partial void LogOpened(string database, double milliseconds);

    [LoggerMessage(LogLevel.Information, "Recovered {Database}, which was left open, from {Bytes} bytes of log.", EventName = "Recovered")]
    private partial void LogRecovered(string database, long bytes);

    [LoggerMessage(LogLevel.Information, "Shut down {Database} ({Kind}).", EventName = "ShutDown")]
    private partial void LogShutDown(string database, ShutdownKind kind);

    [LoggerMessage(LogLevel.Information, "Checkpointed {Database} in {Milliseconds:F1} ms.", EventName = "Checkpointed")]
    private partial void LogCheckpointed(string database, double milliseconds);

    [LoggerMessage(
        LogLevel.Warning,
        "The automatic checkpoint of {Database} failed. Its commits are safe in the log.",
        EventName = "CheckpointFailed")]
    private partial void LogCheckpointFailed(string database, Exception failure);

    [LoggerMessage(LogLevel.Warning, "A login to {Database} as {User} failed.", EventName = "LoginFailed")]
    private partial void LogLoginFailed(string database, string user);

    [LoggerMessage(Message = "A transaction in {Database} was rolled back: {Reason}", EventName = "Conflict")]
    private partial void LogConflict(LogLevel level, string database, string reason);
}
