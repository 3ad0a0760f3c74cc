using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE TRIGGER and DROP TRIGGER. A trigger's name is unique in its table's schema.</summary>
internal static class TriggerDefinitions
{
    public static void Create(CatalogEditor editor, CreateTriggerStatement create)
    {
        // It runs the host's code, which a schema's owner may call only with a grant.
        if (!editor.Rights.MayCall(create.Handler))
        {
            editor.Rights.RequireAdmin(create);
        }

        var table = editor.GetTableOfPart(create.Table, create.Name);
        if (TableWith(editor.Catalog, table.Schema, create.Name.Name) is null)
        {
            var queueSize = create.QueueSize ?? Trigger.DefaultQueueSize;
            var trigger = new Trigger(
                create.Name.Name, create.IsBefore, create.Event, create.IsForEachRow, queueSize, create.IsNoWait, create.Handler);
            editor.Save(table with { Triggers = table.Triggers.Add(trigger) });
        }
        else if (!create.IfNotExists)
        {
            throw create.Name.Error(SqlError.TriggerExists, $"Trigger {create.Name.Name} already exists.");
        }
    }

    public static void Drop(CatalogEditor editor, DropStatement drop)
    {
        var name = drop.Name.Name;
        if (TableWith(editor.Catalog, drop.Name.Schema ?? editor.Schema, name) is { } table)
        {
            editor.OwnedSchemaOf(drop.Name);
            editor.Save(table with { Triggers = table.Triggers.RemoveAll(trigger => trigger.Name == name) });
        }
        else if (!drop.IfExists)
        {
            var known = editor.Catalog.In<Table>(editor.OwnedSchemaOf(drop.Name)).SelectMany(other => other.Triggers).Select(t => t.Name);
            throw drop.Name.Error(SqlError.TriggerNotFound, $"Trigger {name} does not exist.{Spelling.Suggest(name, known)}");
        }
    }

    private static Table? TableWith(Catalog catalog, string schema, string name) =>
        catalog.In<Table>(schema).FirstOrDefault(table => table.Triggers.Any(trigger => trigger.Name == name));
}
