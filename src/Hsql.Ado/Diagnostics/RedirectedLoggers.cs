using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Ado;

/// <summary>The loggers of the default engine, which may be in use before the application says where they write.</summary>
internal sealed class RedirectedLoggers : ILoggerFactory
{
    private readonly Dictionary<string, Logger> _loggers = [];
    private ILoggerFactory _target = NullLoggerFactory.Instance;

    public void RedirectTo(ILoggerFactory target)
    {
        lock (_loggers)
        {
            _target = target;
            foreach (var (category, logger) in _loggers)
            {
                logger.Target = target.CreateLogger(category);
            }
        }
    }

    public ILogger CreateLogger(string categoryName)
    {
        lock (_loggers)
        {
            return _loggers.GetValueOrDefault(categoryName)
                ?? (_loggers[categoryName] = new() { Target = _target.CreateLogger(categoryName) });
        }
    }

    public void AddProvider(ILoggerProvider provider) => _target.AddProvider(provider);

    public void Dispose()
    {
        // The target is the application's to dispose.
    }

    private sealed class Logger : ILogger
    {
        public required ILogger Target { get; set; }

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => Target.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => Target.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Target.Log(logLevel, eventId, state, exception, formatter);
    }
}
