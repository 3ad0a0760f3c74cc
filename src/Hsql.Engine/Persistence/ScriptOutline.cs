using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Persistence;

/// <summary>One statement of a script, with the id of the first object that it creates, and the table whose rows follow it.</summary>
internal readonly record struct ScriptStep(Statement Statement, int FirstId, Table? Rows = null);

/// <summary>The statements that make a catalog again. Indexes follow the rows, since building one is faster than growing it.</summary>
internal static class ScriptOutline
{
    public static IEnumerable<ScriptStep> Of(Catalog catalog)
    {
        foreach (var table in catalog.Tables)
        {
            yield return new ScriptStep(Create(table), table.Id, table);
            foreach (var index in table.Indexes.Where(index => index.Role is not (IndexRole.PrimaryKey or IndexRole.ForeignKey)))
            {
                yield return new ScriptStep(Create(table, index), index.Stored.Id);
            }

            foreach (var check in table.Checks)
            {
                yield return new ScriptStep(Add(table, new CheckDefinition(check.Condition) { Name = check.Name }), catalog.NextId);
            }
        }

        foreach (var table in catalog.Tables)
        {
            foreach (var key in table.ForeignKeys)
            {
                yield return new ScriptStep(Add(table, Define(table, key, catalog.ParentOf(key))), table.IndexOf(key).Stored.Id);
            }
        }
    }

    private static CreateTableStatement Create(Table table)
    {
        var columns = table.Columns.Select(column => new ColumnDefinition(column.Name, column.Type)
        {
            Default = column.Default,
            Identity = column.Identity is { } identity ? identity with { Start = table.Rows.Identity!.Next } : null,
            IsNotNull = !column.IsNullable,
        });
        TableElement[] primaryKey = table.PrimaryKey is { } key ? [Define(table, key)] : [];
        return new CreateTableStatement(table.QualifiedName, [.. columns, .. primaryKey]) { Store = table.Store };
    }

    private static Statement Create(Table table, TableIndex index) => index.Constraint is not null
        ? Add(table, Define(table, index))
        : new CreateIndexStatement(
            new QualifiedName(null, index.Name),
            table.QualifiedName,
            [.. table.NamesOf(index.Columns).Select((name, i) => new IndexedColumn(name, index.Descending.Contains(i)))],
            index.IsUnique);

    private static KeyDefinition Define(Table table, TableIndex key) => new(key.IsPrimaryKey, table.NamesOf(key.Columns)) { Name = key.Constraint };

    private static ForeignKeyDefinition Define(Table child, ForeignKey key, Table parent) =>
        new(child.NamesOf(child.IndexOf(key).Columns), parent.QualifiedName, parent.NamesOf(key.IndexIn(parent).Columns), key.OnDelete, key.OnUpdate)
        {
            Name = key.Name,
        };

    private static AlterTableStatement Add(Table table, ConstraintDefinition constraint) => new(table.QualifiedName, new AddConstraint(constraint));
}
