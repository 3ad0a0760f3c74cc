using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>What tables, views and sequences share: their names, what depends on them, and being dropped.</summary>
internal static class ObjectDefinitions
{
    /// <summary>The object, which the user must own.</summary>
    public static T Get<T>(this CatalogEditor editor, QualifiedName name)
        where T : SchemaObject
    {
        var schema = editor.OwnedSchemaOf(name);
        if (Find<T>(editor.Catalog, schema, name.Name) is { } found)
        {
            return found as T
                ?? throw name.Error(Kind<T>().Missing, $"{name.Name} is a {found.Noun}, not a {Kind<T>().Noun.ToLowerInvariant()}.");
        }

        if (IsHostTable<T>(editor, schema, name.Name))
        {
            throw name.Error(
                SqlError.DataReadOnly,
                $"Table {name.Name} is read-only: the application provides it. Users read it by GRANT ALL ON CLASS \"{name.Name}\".");
        }

        var suggestion = Spelling.Suggest(name.Name, editor.Catalog.In<T>(schema).Select(other => other.Name));
        throw name.Error(Kind<T>().Missing, $"{Kind<T>().Noun} {name.Name} does not exist.{suggestion}");
    }

    /// <summary>The schema for a new object, or null where it exists and that is allowed.</summary>
    public static string? Claim<T>(this CatalogEditor editor, QualifiedName name, bool ifNotExists)
        where T : SchemaObject
    {
        var schema = editor.OwnedSchemaOf(name);
        if (IsHostTable<T>(editor, schema, name.Name))
        {
            return ifNotExists ? null : throw name.Error(Kind<T>().Exists, $"The application already provides a table {name.Name}.");
        }

        return Find<T>(editor.Catalog, schema, name.Name) is not { } existing ? schema
            : ifNotExists ? null
            : throw name.Error(Kind<T>().Exists, $"The {existing.Noun} {name.Name} already exists.");
    }

    public static void Drop<T>(CatalogEditor editor, DropStatement drop)
        where T : SchemaObject
    {
        var (schema, name) = (drop.Name.Schema ?? editor.Schema, drop.Name.Name);
        if (!drop.IfExists || Find<T>(editor.Catalog, schema, name) is not null || IsHostTable<T>(editor, schema, name))
        {
            Remove(editor, editor.Get<T>(drop.Name), drop.Cascade, drop.Name);
        }
    }

    public static void Rename<T>(CatalogEditor editor, RenameStatement rename)
        where T : SchemaObject
    {
        SchemaObject target = editor.Get<T>(rename.Name);
        var newName = rename.NewName with { Schema = rename.NewName.Schema ?? target.Schema };
        if (newName.Schema != target.Schema)
        {
            throw newName.Error(SqlError.SchemaNotFound, $"The {target.Noun} {target.Name} must stay in its schema, {target.Schema}.");
        }

        GiveName<T>(editor, target, newName, rename);
    }

    public static void Move<T>(CatalogEditor editor, MoveStatement move)
        where T : SchemaObject
    {
        var target = editor.Get<T>(move.Name);
        var newName = move.Name with { Schema = move.Schema ?? editor.Schema };
        var schema = editor.OwnedSchemaOf(newName);
        if (schema == target.Schema)
        {
            return;
        }

        if (target is Table table
            && editor.Catalog.In<Table>(schema).SelectMany(PartsOf).Intersect(PartsOf(table)).FirstOrDefault() is ({ } error, var part))
        {
            throw move.Error(error, $"Table {table.Name} cannot move: schema {schema} already has {part}.");
        }

        GiveName<T>(editor, target, newName, move);
    }

    /// <summary>The views that use an object, however indirectly, each after those that it uses.</summary>
    public static List<View> AllViewsOn(Catalog catalog, SchemaObject target)
    {
        List<SchemaObject> used = [target];
        foreach (var view in catalog.Objects.OfType<View>())
        {
            if (StoredSql.Mentions(view.Query, used))
            {
                used.Add(view);
            }
        }

        return [.. used.Skip(1).Cast<View>()];
    }

    /// <summary>Drops an object. With <paramref name="cascade"/>, the views, foreign keys and defaults that use it go too.</summary>
    public static void Remove(CatalogEditor editor, SchemaObject target, bool cascade, SyntaxNode at)
    {
        void RequireCascade(SqlError error, string user)
        {
            if (!cascade)
            {
                throw at.Error(error, $"The {target.Noun} {target.Name} is used by {user}. CASCADE drops that too.");
            }
        }

        foreach (var view in AllViewsOn(editor.Catalog, target))
        {
            RequireCascade(InUse(target), $"view {view.Name}");
            editor.Catalog = editor.Catalog.Without(view);
        }

        foreach (var user in DefaultsOn(editor.Catalog, target))
        {
            RequireCascade(InUse(target), $"a default of table {user.Name}");
            editor.Save(user with
            {
                Columns = [.. user.Columns.Select(column => column.Rewrite(value => StoredSql.Mentions(value, [target]) ? null : value))],
            });
        }

        if (target is Table table)
        {
            foreach (var (child, key) in editor.Catalog.ReferencesTo(table).Where(reference => reference.Child.Id != table.Id).ToList())
            {
                RequireCascade(SqlError.TableIsReferenced, $"foreign key {key.Name} of table {child.Name}");
                ConstraintDefinitions.DropForeignKey(editor, editor.Catalog.FindTable(child.Id)!, key);
            }

            editor.DropRows(table);
            SourceDefinitions.Flush(editor, table);
        }

        editor.Catalog = editor.Catalog.Without(target);
    }

    private static void GiveName<T>(CatalogEditor editor, SchemaObject target, QualifiedName name, SyntaxNode at)
        where T : SchemaObject
    {
        editor.Claim<T>(name, ifNotExists: false);
        if (AllViewsOn(editor.Catalog, target) is [var view, ..])
        {
            throw at.Error(InUse(target), $"The {target.Noun} {target.Name} cannot be renamed: view {view.Name} uses it.");
        }

        foreach (var user in DefaultsOn(editor.Catalog, target))
        {
            editor.Save(user with { Columns = [.. user.Columns.Select(column => column.Rewrite(Follow))] });
        }

        editor.Save(target with { Schema = name.Schema!, Name = name.Name });

        Expression Follow(Expression value) => StoredSql.MapSequences(value, used => used == target.QualifiedName ? name : used);
    }

    // What has a name that is unique in a table's schema, with the error for a second one.
    private static IEnumerable<(SqlError? Exists, string Description)> PartsOf(Table table) =>
    [
        .. table.ConstraintNames.Select(name => (SqlError.ConstraintExists, $"a constraint {name}")),
        .. table.Indexes.Select(index => (SqlError.IndexExists, $"an index {index.Name}")),
        .. table.Triggers.Select(trigger => (SqlError.TriggerExists, $"a trigger {trigger.Name}")),
    ];

    private static List<Table> DefaultsOn(Catalog catalog, SchemaObject target) => target is Sequence
        ? [.. catalog.Tables.Where(table => table.Columns.Any(
            column => StoredSql.Mentions(column.Default, [target]) || StoredSql.Mentions(column.OnUpdate, [target])))]
        : [];

    // A database's files may be older than the application's table.
    private static bool IsHostTable<T>(CatalogEditor editor, string schema, string name) =>
        typeof(T) != typeof(Sequence) && !editor.Session.IsLoading
        && editor.Session.Database.HostTables.Find(editor.Catalog, schema, name) is not null;

    private static SqlError InUse(SchemaObject target) => target is Sequence ? SqlError.SequenceIsReferenced : SqlError.UsedByView;

    private static SchemaObject? Find<T>(Catalog catalog, string schema, string name) =>
        typeof(T) == typeof(Sequence) ? catalog.FindSequence(schema, name) : catalog.FindRelation(schema, name);

    private static (string Noun, SqlError Missing, SqlError Exists) Kind<T>() =>
        typeof(T) == typeof(Sequence) ? ("Sequence", SqlError.SequenceNotFound, SqlError.SequenceExists)
        : typeof(T) == typeof(View) ? ("View", SqlError.ViewNotFound, SqlError.ViewExists)
        : ("Table", SqlError.TableNotFound, SqlError.TableExists);
}
