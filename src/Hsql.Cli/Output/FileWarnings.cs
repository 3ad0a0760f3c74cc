using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Cli.Output;

/// <summary>Shows the warnings about HSQLDB's files on standard error, since no statement's result does.</summary>
internal sealed class FileWarnings : ILoggerFactory, ILogger
{
    public ILogger CreateLogger(string categoryName) => categoryName == "Hsql.Legacy" ? this : NullLogger.Instance;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            Terminal.Tell($"warning: {formatter(state, exception)}");
        }
    }

    public void Dispose()
    {
        // It holds nothing.
    }
}
