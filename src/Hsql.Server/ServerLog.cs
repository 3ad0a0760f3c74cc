using System.Net;
using Microsoft.Extensions.Logging;

namespace Hsql.Server;

/// <summary>It is never given a password, a session's key, SQL or a value.</summary>
internal static partial class ServerLog
{
    public const string Category = "Hsql.Server";

    [LoggerMessage(LogLevel.Information, "Serving {Database} as {Url}", EventName = "Serving")]
    public static partial void Serving(this ILogger logger, string database, string url);

    [LoggerMessage(LogLevel.Information, "Stopped.", EventName = "Stopped")]
    public static partial void Stopped(this ILogger logger);

    [LoggerMessage(LogLevel.Debug, "{User} logged in to '{Alias}' from {Client}.", EventName = "LoggedIn")]
    public static partial void LoggedIn(this ILogger logger, string user, string alias, IPAddress? client);

    [LoggerMessage(LogLevel.Warning, "A login from {Client} was refused: {Reason}", EventName = "LoginRefused")]
    public static partial void LoginRefused(this ILogger logger, IPAddress? client, string reason);

    [LoggerMessage(LogLevel.Information, "Dropped the client at {Client}: {Reason}", EventName = "Dropped")]
    public static partial void Dropped(this ILogger logger, IPAddress? client, string reason);

    [LoggerMessage(LogLevel.Error, "The session of the client at {Client} could not be closed.", EventName = "CloseFailed")]
    public static partial void CloseFailed(this ILogger logger, IPAddress? client, Exception failure);
}
