using System.Net;
using Hsql.Remote.Protocol;
using Microsoft.Extensions.Logging;

namespace Hsql.Server;

/// <summary>It is never given a password, a session's key, SQL or a value.</summary>
internal static partial class ServerLog
{
    public const string Category = "Hsql.Server";

    [LoggerMessage(LogLevel.Information, "Serving {Database} as {Url}", EventName = "Serving")]
    public static partial void Serving(this ILogger logger, string database, string url);

    [LoggerMessage(LogLevel.Information, "Reporting health at http://{EndPoint}/health", EventName = "ReportingHealth")]
    public static partial void ReportingHealth(this ILogger logger, IPEndPoint endPoint);

    [LoggerMessage(LogLevel.Trace, "Request {Kind} from {Client}.", EventName = "Request")]
    public static partial void Request(this ILogger logger, MessageKind kind, IPAddress? client);

    [LoggerMessage(LogLevel.Error, "Dropped the client at {Client} after an unexpected {Type} {Stack}", EventName = "RequestFailed")]
    public static partial void RequestFailed(this ILogger logger, IPAddress? client, Type type, string? stack);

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
