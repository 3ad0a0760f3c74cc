using System.Globalization;
using Hsql.Cli.Output;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Hsql.Cli.Serving;

/// <summary>The server's log on standard error, one line for each event.</summary>
internal static partial class ServerLogging
{
    private const string Text = "text";
    private const string Time = "yyyy-MM-ddTHH:mm:ss.fffZ";

    public static ILoggerFactory Create(ServerSettings settings)
    {
        var format = settings["log_format"] ?? Text;
        if (format is not (Text or ConsoleFormatterNames.Json))
        {
            throw ServerSettings.Wrong($"log_format must be text or json, not '{format}'.");
        }

        var (trace, silent) = (settings.Switch("trace") ?? false, settings.Switch("silent") ?? true);
        return LoggerFactory.Create(logging => logging
            .SetMinimumLevel(trace ? LogLevel.Trace : silent ? LogLevel.Information : LogLevel.Debug)
            .AddFilter("Microsoft", LogLevel.Warning)
            // It would repeat a failure to start, with a stack trace.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Time, true))
            .AddConsoleFormatter<LineFormatter, ConsoleFormatterOptions>()
            // A reader of the log that stalls must not stall the clients.
            .AddConsole(console => (console.FormatterName, console.LogToStandardErrorThreshold, console.QueueFullMode) =
                (format, LogLevel.Trace, ConsoleLoggerQueueFullMode.DropWrite)));
    }

    [LoggerMessage(LogLevel.Warning, "The media types {Keys} are ignored: pages have the usual types.", EventName = "Ignored")]
    public static partial void Ignored(this ILogger logger, IReadOnlyList<string> keys);

    [LoggerMessage(LogLevel.Information, "Stopping, since {Reason}", EventName = "Stopping")]
    public static partial void Stopping(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Error, "The database '{Alias}' was not shut down cleanly: {Reason}", EventName = "ShutdownFailed")]
    public static partial void ShutdownFailed(this ILogger logger, string alias, string reason);

    // A client chooses some of the text, such as a user's name, which must not pass for a line of its own.
    private sealed class LineFormatter() : ConsoleFormatter(Text)
    {
        public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
        {
            var message = Terminal.Neutralize($"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception}".TrimEnd());
            var time = DateTime.UtcNow.ToString(Time, CultureInfo.InvariantCulture);
            textWriter.WriteLine($"{time} {logEntry.LogLevel} {logEntry.Category} {logEntry.EventId.Name}: {message}");
        }
    }
}
