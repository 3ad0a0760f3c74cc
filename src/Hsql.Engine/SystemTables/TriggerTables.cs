using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.SystemTables;

/// <summary>Triggers.</summary>
internal static class TriggerTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_TRIGGERS", "The triggers",
            """
            TRIGGER_CAT TRIGGER_SCHEM TRIGGER_NAME! TRIGGER_TYPE! TRIGGERING_EVENT! TABLE_CAT TABLE_SCHEM BASE_OBJECT_TYPE! TABLE_NAME!
            COLUMN_NAME REFERENCING_NAMES! WHEN_CLAUSE STATUS! DESCRIPTION! ACTION_TYPE! TRIGGER_BODY!
            """,
            visible => visible.Tables.SelectMany(table => table.Triggers.Select(object?[] (trigger) =>
            [
                null, table.Schema, trigger.Name, TimingOf(trigger) + (trigger.IsForEachRow ? " EACH ROW" : ""), EventOf(trigger), null,
                table.Schema, "TABLE", table.Name, null, "ROW", null, "ENABLED", Definition(trigger, table), "CALL", trigger.Handler,
            ]))),
        new("SYSTEM_TRIGGERCOLUMNS", "The columns that each trigger is given",
            "TRIGGER_CAT TRIGGER_SCHEM TRIGGER_NAME TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME COLUMN_LIST COLUMN_USAGE",
            visible => visible.Tables.SelectMany(table => table.Triggers.SelectMany(trigger => table.Columns.Select(object?[] (column) =>
                [null, table.Schema, trigger.Name, null, table.Schema, table.Name, column.Name, "Y", "IN"])))),
        new("TRIGGERS", "The triggers",
            """
            TRIGGER_CATALOG TRIGGER_SCHEMA! TRIGGER_NAME! EVENT_MANIPULATION! EVENT_OBJECT_CATALOG EVENT_OBJECT_SCHEMA! EVENT_OBJECT_TABLE!
            ACTION_ORDER:INTEGER! ACTION_CONDITION ACTION_STATEMENT! ACTION_ORIENTATION! ACTION_TIMING!
            """,
            visible => visible.Tables.SelectMany(table => table.Triggers
                .GroupBy(trigger => (trigger.Event, trigger.IsBefore, trigger.IsForEachRow))
                .SelectMany(alike => alike.Select(object?[] (trigger, i) =>
                [
                    null, table.Schema, trigger.Name, EventOf(trigger), null, table.Schema, table.Name, i + 1, null,
                    $"CALL {SqlText.Delimit(trigger.Handler)}",
                    trigger.IsForEachRow ? "ROW" : "STATEMENT", TimingOf(trigger),
                ])))),
    ];

    private static string TimingOf(Trigger trigger) => trigger.IsBefore ? "BEFORE" : "AFTER";

    private static string EventOf(Trigger trigger) => trigger.Event.ToString().ToUpperInvariant();

    private static string Definition(Trigger trigger, Table table) =>
        new CreateTriggerStatement(new(null, trigger.Name), trigger.IsBefore, trigger.Event, new(null, table.Name), trigger.Handler)
        {
            IsForEachRow = trigger.IsForEachRow,
            IsNoWait = trigger.IsNoWait,
            QueueSize = trigger.QueueSize == Trigger.DefaultQueueSize ? null : trigger.QueueSize,
        }.ToString();
}
