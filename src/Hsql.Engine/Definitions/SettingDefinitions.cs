using Hsql.Engine.Catalogs;
using Hsql.Engine.Functions;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>What belongs to the database as a whole: its properties, its collation and its aliases.</summary>
internal static class SettingDefinitions
{
    public static void SetProperty(CatalogEditor editor, SetPropertyStatement set)
    {
        var property = DatabaseProperty.Get(set.Name);
        if (set.IfEmpty && (!editor.Rights.IsAdmin || editor.Catalog.Tables.Any()))
        {
            // Replay has an administrator's rights.
            editor.IsLogged = false;
            return;
        }

        Set(editor, property, set.Value);
    }

    public static void Set(CatalogEditor editor, SetStatement set)
    {
        if (set.Setting == Setting.Collation)
        {
            SetCollation(editor, set.Value);
            return;
        }

        var property = set.Setting switch
        {
            Setting.LogSize => DatabaseProperty.LogSize,
            Setting.WriteDelay => DatabaseProperty.WriteDelay,
            Setting.ScriptFormat => DatabaseProperty.ScriptFormat,
            _ => DatabaseProperty.DefragLimit,
        };
        Set(editor, property, set.Value);
    }

    public static void CreateAlias(CatalogEditor editor, CreateAliasStatement create)
    {
        editor.Rights.RequireAdmin(create);
        if (create.IfNotExists && editor.Catalog.Aliases.ContainsKey(create.Name))
        {
            return;
        }

        // The scripts of 1.7.1 list every built-in function as an alias of Java's method.
        if (editor.Session.IsImporting && BuiltInFunctions.Find(create.Name) is not null
            && create.Target[..Math.Max(create.Target.LastIndexOf('.'), 0)] is "org.hsqldb.Library" or "java.lang.Math")
        {
            return;
        }

        editor.Catalog = editor.Catalog with { Aliases = editor.Catalog.Aliases.SetItem(create.Name, create.Target) };
    }

    public static void DropAlias(CatalogEditor editor, DropStatement drop)
    {
        editor.Rights.RequireAdmin(drop);
        var (name, aliases) = (drop.Name.Name, editor.Catalog.Aliases);
        editor.Catalog = drop.IfExists || aliases.ContainsKey(name)
            ? editor.Catalog with { Aliases = aliases.Remove(name) }
            : throw drop.Name.Error(SqlError.UnknownFunction, $"Alias {name} does not exist.{Spelling.Suggest(name, aliases.Keys)}");
    }

    private static void Set(CatalogEditor editor, DatabaseProperty property, LiteralExpression value)
    {
        editor.Rights.RequireAdmin(value);
        if (property.IsForOpening)
        {
            throw value.Error(SqlError.AccessDenied, $"The property '{property.Name}' can only be given when the database is opened.");
        }

        editor.Catalog = editor.Catalog with { Settings = editor.Catalog.Settings.With(property, value.Value.ToString()) };
    }

    // A column's type carries the order, so each table with text is made anew.
    private static void SetCollation(CatalogEditor editor, LiteralExpression name)
    {
        editor.Rights.RequireAdmin(name);
        var isOrdinal = name.Value.AsText.Equals(nameof(Collation.Ordinal), StringComparison.OrdinalIgnoreCase);
        var order = isOrdinal ? Collation.Ordinal : Collations.Get(name.Value.AsText, name);
        editor.Catalog = editor.Catalog with { Collation = (isOrdinal ? null : name.Value.AsText, order) };
        foreach (var id in editor.Catalog.Tables.Where(table => table.Columns.Any(c => c.Type.Kind == SqlKind.Text))
            .Select(t => t.Id).ToList())
        {
            var table = editor.Catalog.FindTable(id)!;
            new TableRebuild(editor, table).Run([.. table.Columns.Select((column, i) => (column with { Type = Ordered(column.Type) }, i))]);
        }

        SqlType Ordered(SqlType type) => (type with { Collation = type.Collation with { Language = null } }).In(order);
    }
}
