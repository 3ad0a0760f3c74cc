using System.Collections.Concurrent;
using Hsql.Ado;
using Microsoft.Extensions.Logging;

namespace Hsql.Tests.Extending;

/// <summary>A test of a database whose host adds its own code. Each opening shuts down the one before it, and finds its files.</summary>
public abstract class HostTest : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-");
    private readonly List<HsqlConnection> _connections = [];
    private HsqlDataSource? _source;

    protected HsqlDataSource Source => _source!;

    protected ConcurrentQueue<(string Message, Exception? Cause)> Logged { get; } = new();

    public void Dispose()
    {
        Close();
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected HsqlConnection Open(Action<HsqlBuilder> compose, string options = "")
    {
        Close();
        var builder = new HsqlDataSourceBuilder($"Data Source={Path.Combine(_folder.FullName, "db")};{options}");
        builder.Composition.AddLoggerFactory(new QueueLogger(Logged));
        compose(builder.Composition);
        _source = builder.Build();
        return Connect();
    }

    protected HsqlConnection Connect()
    {
        _connections.Add(Source.OpenConnection());
        return _connections[^1];
    }

    protected void Close()
    {
        _connections.ForEach(connection => connection.Dispose());
        _source?.Dispose();
    }

    private sealed class QueueLogger(ConcurrentQueue<(string, Exception?)> entries) : ILoggerFactory, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            entries.Enqueue((formatter(state, exception), exception));

        public void Dispose()
        {
        }
    }
}
