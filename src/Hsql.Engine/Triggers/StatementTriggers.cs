using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Transactions;
using Hsql.Sql;
using Hsql.Triggers;

namespace Hsql.Engine.Triggers;

/// <summary>Fires the triggers of one statement, on its target and on the tables that foreign keys lead it to.</summary>
/// <remarks>
/// Only a BEFORE trigger with QUEUE 0 runs at once. Every other event is held until the statement has met all its constraints, so one that
/// fails, or is undone to wait for a lock, delivers none.
/// </remarks>
internal sealed class StatementTriggers
{
    private static readonly TableActions[] Operations = [TableActions.Insert, TableActions.Update, TableActions.Delete];

    private readonly StatementContext _context;
    private readonly Table _target;
    private readonly TableActions _actions;
    private readonly (Table Table, Trigger Trigger)[] _blocking;
    private readonly List<(Table Table, TableActions Operation)> _begun = [];
    private readonly Dictionary<Table, IReadOnlyList<string>> _columnNames = [];
    private List<Firing>? _held;

    private StatementTriggers(StatementContext context, Table target, TableActions actions, IEnumerable<(Table, Trigger Trigger)> all)
    {
        (_context, _target, _actions) = (context, target, actions);
        _blocking = [.. all.Where(entry => entry.Trigger is { QueueSize: > 0, IsNoWait: false })];
    }

    private TriggerDispatcher Dispatcher => _context.Session.Database.Triggers;

    /// <summary>Null where no trigger can fire.</summary>
    public static StatementTriggers? For(StatementContext context, Catalog catalog, Table target, TableActions actions)
    {
        var all = Reach(catalog, target, actions)
            .SelectMany(reached => reached.Key.Triggers
                .Where(trigger => reached.Value.HasFlag(trigger.Event))
                .Select(trigger => (reached.Key, trigger)))
            .ToList();
        return all.Count == 0 ? null : new StatementTriggers(context, target, actions, all);
    }

    public void Begin()
    {
        foreach (var (table, trigger) in _blocking)
        {
            if (!Dispatcher.HasRoom(table, trigger))
            {
                throw new WriteConflictException(ConflictKind.Gate, table.Rows);
            }
        }

        foreach (var operation in Operations)
        {
            if (_actions.HasFlag(operation))
            {
                Begin(_target, operation);
            }
        }
    }

    /// <summary>A row that the operation does not have is empty. The handlers' changes are left in <paramref name="newRow"/>.</summary>
    public void BeforeRow(Table table, TableActions operation, ReadOnlySpan<SqlValue> oldRow, Span<SqlValue> newRow)
    {
        Begin(table, operation);
        Raise(table, operation, isBefore: true, oldRow, newRow);
    }

    /// <inheritdoc cref="BeforeRow"/>
    public void AfterRow(Table table, TableActions operation, ReadOnlySpan<SqlValue> oldRow, Span<SqlValue> newRow) =>
        Raise(table, operation, isBefore: false, oldRow, newRow);

    /// <summary>Runs the AFTER triggers with QUEUE 0, and returns the events for the queues, if there are any.</summary>
    public List<Firing>? Finish()
    {
        foreach (var (table, operation) in _begun)
        {
            Raise(table, operation, isBefore: false, [], []);
        }

        for (var i = 0; i < _held?.Count; i++)
        {
            if (_held[i].Trigger.QueueSize == 0)
            {
                Run(_held[i]);
            }
        }

        _held?.RemoveAll(static firing => firing.Trigger.QueueSize == 0);
        return _held;
    }

    public void Reset()
    {
        _begun.Clear();
        _held = null;
    }

    // What the statement may do to each table, itself or through the actions of foreign keys.
    private static Dictionary<Table, TableActions> Reach(Catalog catalog, Table target, TableActions actions)
    {
        Dictionary<Table, TableActions> reached = new() { [target] = actions };
        for (Stack<Table> pending = new([target]); pending.TryPop(out var parent);)
        {
            foreach (var (child, key) in catalog.ReferencesTo(parent))
            {
                var caused = reached.GetValueOrDefault(child);
                var known = caused;
                if (reached[parent].HasFlag(TableActions.Delete) && key.OnDelete >= ReferentialAction.Cascade)
                {
                    caused |= key.OnDelete == ReferentialAction.Cascade ? TableActions.Delete : TableActions.Update;
                }

                if (reached[parent].HasFlag(TableActions.Update) && key.OnUpdate >= ReferentialAction.Cascade)
                {
                    caused |= TableActions.Update;
                }

                if (caused != known)
                {
                    reached[child] = caused;
                    pending.Push(child);
                }
            }
        }

        return reached;
    }

    private void Begin(Table table, TableActions operation)
    {
        if (!_begun.Contains((table, operation)))
        {
            _begun.Add((table, operation));
            Raise(table, operation, isBefore: true, [], []);
        }
    }

    // Without rows, it is the statement's event.
    private void Raise(Table table, TableActions operation, bool isBefore, ReadOnlySpan<SqlValue> oldRow, Span<SqlValue> newRow)
    {
        if (_context.Session.IsLoading)
        {
            return;
        }

        var isForRow = !oldRow.IsEmpty || !newRow.IsEmpty;
        foreach (var trigger in table.Triggers)
        {
            if (trigger.Event != operation || trigger.IsBefore != isBefore || trigger.IsForEachRow != isForRow)
            {
                continue;
            }

            // A handler may keep its event, so each has its own copies of the rows.
            var runsNow = isBefore && trigger.QueueSize == 0;
            var newValues = newRow.ToArray();
            var firing = new Firing(trigger, Dispatcher.HandlerOf(table, trigger), new TriggerEvent
            {
                Trigger = trigger.Name,
                Schema = table.Schema,
                Table = table.Name,
                Operation = (TriggerOperation)Array.IndexOf(Operations, operation),
                IsBefore = isBefore,
                OldRow = RowOf(table, oldRow.ToArray(), isReadOnly: true),
                NewRow = RowOf(table, newValues, isReadOnly: !runsNow),
            });
            if (runsNow)
            {
                Run(firing);
                newValues.CopyTo(newRow);
            }
            else
            {
                (_held ??= []).Add(firing);
            }
        }
    }

    private void Run(in Firing firing)
    {
        _context.ThrowIfInterrupted();
        firing.Run();
    }

    private TriggerRow? RowOf(Table table, SqlValue[] values, bool isReadOnly)
    {
        if (!_columnNames.TryGetValue(table, out var names))
        {
            _columnNames[table] = names = [.. table.Columns.Select(column => column.Name)];
        }

        return values.Length == 0 ? null : new TriggerRow(names, values, isReadOnly);
    }
}
