using Hsql.Ado;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Loading;

/// <summary>The loaders of the tables that have had rows, kept in step with the definitions.</summary>
internal sealed class TableSet(Target target, Problems problems)
{
    private readonly Dictionary<(string Schema, string Name), TableLoader> _loaders = [];

    public TableLoader Get(string? schema, string name) => _loaders.TryGetValue((schema ??= target.Schema, name), out var loader)
        ? loader
        : _loaders[(schema, name)] = new TableLoader(target, schema, name, problems);

    public bool Has(string schema, string name)
    {
        try
        {
            return Get(schema, name) is not null;
        }
        catch (HsqlException failure) when (failure.Error == SqlError.TableNotFound || failure.Error == SqlError.SchemaNotFound)
        {
            return false;
        }
    }

    /// <summary>Leaves each table with exactly its own rows and indexes.</summary>
    public void Settle()
    {
        foreach (var loader in _loaders.Values)
        {
            loader.Settle();
        }
    }

    /// <summary>Comes before a statement that may read or reshape a table.</summary>
    public void Before(Statement statement)
    {
        foreach (var key in Affected(statement))
        {
            _loaders[key].Settle();
        }
    }

    /// <summary>Comes after it has succeeded.</summary>
    public void After(Statement statement)
    {
        foreach (var key in Affected(statement))
        {
            _loaders.Remove(key, out var loader);
            var now = statement switch
            {
                RenameStatement { Kind: ObjectKind.Table } rename => (key.Schema, rename.NewName.Name),
                RenameStatement rename => (rename.NewName.Name, key.Name),
                _ => key,
            };

            // HSQLDB makes such a table anew, so a rollback no longer reaches its rows.
            if (statement is DropStatement or AlterTableStatement { Alteration: AddColumn or DropColumn } || !loader!.TryFollow(now))
            {
                loader!.Retire();
            }
            else
            {
                _loaders[now] = loader;
            }
        }
    }

    private List<(string Schema, string Name)> Affected(Statement statement) => statement switch
    {
        AlterTableStatement alter => Named(alter.Table),
        CreateIndexStatement create => Named(create.Table),
        ChangeStatement change => Named(change.Table),
        DropStatement { Kind: ObjectKind.Table } drop => Named(drop.Name),
        RenameStatement { Kind: ObjectKind.Table } rename => Named(rename.Name),
        DropStatement { Kind: ObjectKind.Schema } drop => In(drop.Name.Name),
        RenameStatement { Kind: ObjectKind.Schema } rename => In(rename.Name.Name),
        _ => [],
    };

    private List<(string, string)> Named(QualifiedName name) =>
        (name.Schema ?? target.Schema, name.Name) is var key && _loaders.ContainsKey(key) ? [key] : [];

    private List<(string, string)> In(string schema) => [.. _loaders.Keys.Where(key => key.Schema == schema)];
}
