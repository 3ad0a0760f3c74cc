using System.Collections.Concurrent;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Triggers;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Engine.Triggers;

/// <summary>One database's trigger handlers, and the queues of the triggers that run in the background.</summary>
internal sealed partial class TriggerDispatcher
{
    // A handler may fire further triggers, and may do so for ever.
    private const int MaxDrainRounds = 16;

    // A handler may be waiting for a lock that only the shutdown releases.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, Action<TriggerEvent>> _handlers = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<(string Schema, string Trigger), TriggerQueue> _queues = new();
    private readonly ILogger _logger;

    public TriggerDispatcher(IServiceProvider services)
    {
        _logger = services.GetService<ILoggerFactory>()?.CreateLogger("Hsql.Engine") ?? NullLogger.Instance;
        foreach (var (name, handler) in services.GetServices<TriggerRegistration>())
        {
            _handlers[name] = handler;
        }
    }

    // A handler never waits for a queue, since that could be a wait for itself.
    private bool IsInHandler => _queues.Any(entry => entry.Value.IsOwnThread);

    public Action<TriggerEvent> HandlerOf(Table table, Trigger trigger) => _handlers.GetValueOrDefault(trigger.Handler)
        ?? throw SqlError.HandlerNotRegistered.With(
            $"Trigger {trigger.Name} on table {table.Name} calls \"{trigger.Handler}\", which the application has not registered with "
            + $"AddTrigger. Register it, or drop the trigger.{Spelling.Suggest(trigger.Handler, _handlers.Keys)}");

    public bool HasRoom(Table table, Trigger trigger) =>
        !_queues.TryGetValue((table.Schema, trigger.Name), out var queue) || queue.Count < trigger.QueueSize || IsInHandler;

    /// <summary>Queues the events of a statement that has succeeded.</summary>
    public void Post(List<Firing> firings)
    {
        foreach (var firing in firings)
        {
            _queues.GetOrAdd((firing.Event.Schema, firing.Trigger.Name), static (_, self) => new(self.Deliver), this).Add(firing);
        }
    }

    /// <summary>Waits for the handlers to catch up. They may open connections, so the caller holds no lock.</summary>
    public void Drain()
    {
        var mayHaveMore = !_queues.IsEmpty && !IsInHandler;
        for (var round = 0; mayHaveMore && round < MaxDrainRounds; round++)
        {
            mayHaveMore = false;
            foreach (var (_, queue) in _queues)
            {
                mayHaveMore |= queue.Drain(Patience);
            }
        }
    }

    public void DropWaitingEvents()
    {
        foreach (var ((_, trigger), queue) in _queues)
        {
            if (queue.Clear() is > 0 and var count)
            {
                LogDropped(_logger, count, trigger);
            }
        }
    }

    [LoggerMessage(20, LogLevel.Error, "The handler of trigger {Trigger} on table {Table} failed.")]
    private static partial void LogFailed(ILogger logger, string trigger, string table, Exception? failure);

    [LoggerMessage(21, LogLevel.Warning, "The database shut down before {Count} event(s) of trigger {Trigger} could be delivered.")]
    private static partial void LogDropped(ILogger logger, int count, string trigger);

    private void Deliver(Firing firing)
    {
        try
        {
            firing.Run();
        }
        catch (HsqlException failure)
        {
            LogFailed(_logger, firing.Trigger.Name, firing.Event.Table, failure.InnerException);
        }
    }
}
