using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE, ALTER and DROP SCHEMA.</summary>
internal static class SchemaDefinitions
{
    public static void Create(CatalogEditor editor, CreateSchemaStatement create)
    {
        // Whoever may use a schema may make sure that it exists.
        if (create.IfNotExists && editor.Catalog.Schemas.ContainsKey(create.Name))
        {
            return;
        }

        editor.Rights.RequireAdmin(create);
        var owner = editor.GetGrantee(create.Owner ?? Grantee.Dba, create).Name;

        // 1.8's scripts create the schema that every database starts with.
        var isInitial = create.Name == Schema.Public && editor.Catalog.Schemas.GetValueOrDefault(Schema.Public)?.Owner == owner
            && create.Statements.Count == 0 && !editor.Catalog.In<SchemaObject>(Schema.Public).Any();
        if (isInitial)
        {
            return;
        }

        editor.Catalog = editor.Catalog.With(new Schema(Claim(editor, create.Name, create), owner));
        editor.Schema = create.Name;
        List<Statement> logged = [];
        foreach (var inner in create.Statements)
        {
            DefinitionStatements.Apply(editor, inner);
            logged.Add(editor.Logged);
        }

        editor.Logged = create with { Statements = [.. logged] };
    }

    public static void Drop(CatalogEditor editor, DropStatement drop)
    {
        editor.Rights.RequireAdmin(drop);
        if (!drop.IfExists || editor.Catalog.Schemas.ContainsKey(drop.Name.Name))
        {
            Remove(editor, editor.OwnedSchemaOf(new QualifiedName(drop.Name.Name, "") { Position = drop.Name.Position }),
                drop.Cascade, drop);
        }
    }

    public static void Remove(CatalogEditor editor, string schema, bool cascade, SyntaxNode at)
    {
        while (editor.Catalog.In<SchemaObject>(schema).LastOrDefault() is { } content)
        {
            if (!cascade)
            {
                throw at.Error(SqlError.HasDependents, $"Schema {schema} still has {content.Noun} {content.Name}. CASCADE drops that too.");
            }

            ObjectDefinitions.Remove(editor, content, cascade: true, at);
        }

        var catalog = ReplaceInitialSchemas(editor.Catalog with { Schemas = editor.Catalog.Schemas.Remove(schema) }, schema, null);
        catalog = catalog.Schemas.IsEmpty ? catalog.With(new Schema(Schema.Public, Grantee.Dba)) : catalog;
        editor.Catalog = catalog.DefaultSchema == schema ? catalog with { DefaultSchema = catalog.Schemas.Keys.First() } : catalog;
    }

    public static void Rename(CatalogEditor editor, RenameStatement rename)
    {
        editor.Rights.RequireAdmin(rename);
        var name = editor.OwnedSchemaOf(new QualifiedName(rename.Name.Name, "") { Position = rename.Name.Position });
        var newName = Claim(editor, rename.NewName.Name, rename.NewName);
        var catalog = ReplaceInitialSchemas(editor.Catalog, name, newName);
        editor.Catalog = catalog with
        {
            Schemas = catalog.Schemas.Remove(name).Add(newName, catalog.Schemas[name] with { Name = newName }),
            DefaultSchema = catalog.DefaultSchema == name ? newName : catalog.DefaultSchema,
        };
        foreach (var content in catalog.Objects)
        {
            editor.Save((content.Schema == name ? content with { Schema = newName } : content) switch
            {
                View view => view with { Query = StoredSql.RenameSchema(view.Query, name, newName) },
                Table table => table with { Columns = [.. table.Columns.Select(Renamed)] },
                var other => other,
            });
        }

        Column Renamed(Column column) => column.Rewrite(value => StoredSql.RenameSchema(value, name, newName));
    }

    private static string Claim(CatalogEditor editor, string name, SyntaxNode at) =>
        editor.Catalog.Schemas.ContainsKey(name) || name is Schema.Information or "DEFINITION_SCHEMA"
            ? throw at.Error(SqlError.SchemaNotFound, $"Schema {name} already exists.")
            : name;

    private static Catalog ReplaceInitialSchemas(Catalog catalog, string schema, string? replacement) => catalog.Grantees.Values
        .Where(user => user.InitialSchema == schema)
        .Aggregate(catalog, (changed, user) => changed.With(user with { InitialSchema = replacement }));
}
