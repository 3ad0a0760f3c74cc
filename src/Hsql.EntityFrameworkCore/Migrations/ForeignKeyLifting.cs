using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace Hsql.EntityFrameworkCore.Migrations;

/// <summary>
/// Takes a foreign key away while the key that it refers to is replaced, or while its two sides change type one after the other.
/// EF Core sees no change in such a foreign key, and writes no operations for it.
/// </summary>
internal static class ForeignKeyLifting
{
    public static List<MigrationOperation> Apply(IReadOnlyList<MigrationOperation> operations, IRelationalModel model)
    {
        if (!operations.Any(operation => operation is AlterColumnOperation or DropPrimaryKeyOperation or DropUniqueConstraintOperation))
        {
            return [.. operations];
        }

        List<(double Place, MigrationOperation Operation)> placed = [.. operations.Select((operation, i) => ((double)i, operation))];
        foreach (var key in model.Tables.Where(table => !table.IsExcludedFromMigrations).SelectMany(table => table.ForeignKeyConstraints))
        {
            var (child, parent) = (NamesOf(key.Table, operations), NamesOf(key.PrincipalTable, operations));
            var (name, parentKey) =
                (StoredNames.Of(key, key.Name), StoredNames.Of(key.PrincipalUniqueConstraint, key.PrincipalUniqueConstraint.Name));
            var steps = Enumerable.Range(0, operations.Count).ToList();
            var (first, last) = (steps.FindIndex(Disturbs), steps.FindLastIndex(i => Disturbs(i) || Restores(i)));
            var isReplaced = steps.Exists(Restores) || steps.Exists(Retypes);
            if (first >= 0 && isReplaced && !steps.Skip(first).Any(Adds))
            {
                var (schema, table) = child[first];
                placed.Add((first - 0.5, new DropForeignKeyOperation { Schema = schema, Table = table, Name = name }));

                // It comes back under the final names of its tables and columns.
                last = Math.Max(last, steps.FindLastIndex(i => operations[i] is RenameTableOperation or RenameColumnOperation));
                var add = AddForeignKeyOperation.CreateFrom(key);
                add.Name = name;
                placed.Add((last + 0.5, add));
            }

            bool Disturbs(int i) => Retypes(i) || (operations[i] is ITableMigrationOperation drop && (drop.Schema, drop.Table) == parent[i]
                && steps.Skip(i).Any(Restores)
                && (key.PrincipalUniqueConstraint.GetIsPrimaryKey()
                    ? drop is DropPrimaryKeyOperation : drop is DropUniqueConstraintOperation));

            bool Retypes(int i) => operations[i] is AlterColumnOperation alter && ChangesComparison(alter)
                && (((alter.Schema, alter.Table) == child[i] && key.Columns.Any(column => column.Name == alter.Name))
                    || ((alter.Schema, alter.Table) == parent[i] && key.PrincipalColumns.Any(column => column.Name == alter.Name)));

            bool Restores(int i) => operations[i] switch
            {
                AddPrimaryKeyOperation add => (add.Schema, add.Table) == parent[i] && add.Name == parentKey,
                AddUniqueConstraintOperation add => (add.Schema, add.Table) == parent[i] && add.Name == parentKey,
                _ => false,
            };

            bool Adds(int i) => operations[i] switch
            {
                AddForeignKeyOperation add => (add.Schema, add.Table) == child[i] && add.Name == name,
                CreateTableOperation create => (create.Schema, create.Name) == child[i],
                _ => false,
            };
        }

        return [.. placed.OrderBy(step => step.Place).Select(step => step.Operation)];
    }

    // The name that a table of the final model has as each operation begins.
    private static (string? Schema, string Table)[] NamesOf(ITable table, IReadOnlyList<MigrationOperation> operations)
    {
        var names = new (string? Schema, string Table)[operations.Count];
        var name = (table.Schema, table.Name);
        for (var i = names.Length - 1; i >= 0; i--)
        {
            names[i] = name = operations[i] is RenameTableOperation rename && (rename.NewSchema, rename.NewName ?? rename.Name) == name
                ? (rename.Schema, rename.Name)
                : name;
        }

        return names;
    }

    // The two sides of a foreign key may differ in size, and in their kind of integer.
    private static bool ChangesComparison(AlterColumnOperation alter) =>
        alter is { ColumnType: { } name, OldColumn.ColumnType: { } oldName }
        && StoreTypeName.Parse(name) is { } type && StoreTypeName.Parse(oldName) is { } old
        && !(type.Kind.IsInteger() && old.Kind.IsInteger()) && (type.Kind, type.Collation) != (old.Kind, old.Collation);
}
