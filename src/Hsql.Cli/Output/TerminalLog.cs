using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Cli.Output;

/// <summary>Shows what some categories log on standard error, where no statement's result shows it.</summary>
internal sealed class TerminalLog(string categoryPrefix, LogLevel least) : ILoggerFactory, ILogger
{
    public ILogger CreateLogger(string categoryName) =>
        categoryName.StartsWith(categoryPrefix, StringComparison.Ordinal) ? this : NullLogger.Instance;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            var message = formatter(state, exception);
            Terminal.Tell(logLevel == LogLevel.Warning ? $"warning: {message}" : $"error: {message} {exception}");
        }
    }

    public void Dispose()
    {
        // It holds nothing.
    }
}
