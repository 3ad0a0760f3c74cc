using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Writing;
using Hsql.Sql;

namespace Hsql.Engine.Maintenance;

/// <summary>One constraint of one table, as a search for the rows that break it.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Breaches">Reads the table, and describes each row that breaks it.</param>
/// <param name="Removal">The statements after which the rows break nothing.</param>
internal sealed record ConstraintCheck(string Name, IEnumerable<string> Breaches, IEnumerable<Statement> Removal)
{
    /// <summary>A table's constraints. The primary key is last, since its removal copies the table.</summary>
    public static IEnumerable<ConstraintCheck> Of(StatementContext context, Table table) => table.External is not null ? [] :
    [
        .. table.ForeignKeys.Where(key => context.Catalog.ParentOf(key).External is null).Select(key =>
            new ConstraintCheck($"foreign key {key.Name}", Orphans(context, table, key), [Drop(table, key.Name)])),
        .. table.Checks.Select(check =>
            new ConstraintCheck($"check {check.Name}", Failing(context, table, check), [Drop(table, check.Name)])),
        .. table.Columns.Index().Where(column => column.Item.Computed is not null).Select(column => new ConstraintCheck(
            $"computation of column {column.Item.Name}", Miscomputed(context, table, column.Index), [MakePlain(table, column.Item)])),
        .. table.Columns.Index().Where(column => !column.Item.IsNullable).Select(column => new ConstraintCheck(
            $"NOT NULL of column {column.Item.Name}",
            Nulls(context, table, column.Index),
            [new AlterTableStatement(table.QualifiedName, new SetColumnNotNull(column.Item.Name, IsNotNull: false))])),
        .. table.Indexes.Where(index => index.RefusesDuplicates).OrderBy(index => index.IsPrimaryKey).Select(index => new ConstraintCheck(
            $"key {index.Constraint ?? index.Name}", Duplicates(context, table, index), Loosen(context.Catalog, table, index))),
    ];

    /// <summary>Whether a search failed only because an expression calls a function that this host lacks.</summary>
    public static bool NeedsHost(HsqlException failure) => failure.Error == SqlError.UnknownFunction;

    private static AlterTableStatement Drop(Table table, string constraint) =>
        new(table.QualifiedName, new DropConstraint(constraint, IfExists: true));

    private static AlterTableStatement MakePlain(Table table, Column column) =>
        new(table.QualifiedName, new RedefineColumn(new ColumnDefinition(column.Name, column.Type) { IsNotNull = !column.IsNullable }));

    // A plain index takes the key's place, so that queries stay as fast.
    private static IEnumerable<Statement> Loosen(Catalog catalog, Table table, TableIndex index) =>
    [
        .. catalog.ReferencesTo(table)
            .Where(found => found.Key.ParentIndexId == index.Stored.Id)
            .Select(found => Drop(found.Child, found.Key.Name)),
        index.Constraint is null
            ? new DropStatement(ObjectKind.Index, new QualifiedName(table.Schema, index.Name))
            : Drop(table, index.Constraint),
        new CreateIndexStatement(
            new QualifiedName(null, $"{index.Constraint ?? index.Name}_ROWS"),
            table.QualifiedName,
            [.. table.NamesOf(index.Columns).Select(name => new IndexedColumn(name, false))],
            IsUnique: false),
    ];

    private static IEnumerable<string> Nulls(StatementContext context, Table table, int column) =>
        Search(context, table, row => _ = row[column].IsNull ? throw Violations.Null(table, table.Columns[column]) : 0);

    private static IEnumerable<string> Failing(StatementContext context, Table table, CheckConstraint check)
    {
        var rules = new RowRules(table with { Checks = [check] }, context.Catalog, context);
        return Search(context, table, row => rules.Check(row));
    }

    private static IEnumerable<string> Miscomputed(StatementContext context, Table table, int column)
    {
        var derived = new RowRules(table, context.Catalog, context).Derived!;
        return Search(context, table, row => derived.Require(column, row));
    }

    private static IEnumerable<string> Orphans(StatementContext context, Table table, ForeignKey key)
    {
        var reference = new Reference(table, key, context.Catalog.ParentOf(key), context);
        return Search(context, table, row => reference.ChildAdded(row, context.Snapshot, mayStillGetParent: false));
    }

    private static IEnumerable<string> Search(StatementContext context, Table table, Action<SqlValue[]> test)
    {
        foreach (var (_, row) in TableCursor.ReadAll(context, table))
        {
            string? violation = null;
            try
            {
                test(row);
            }
            catch (HsqlException failure) when (failure.SqlState is ['2', '2' or '3', ..] || failure.Error == SqlError.InvalidArgument)
            {
                violation = failure.Error == SqlError.CheckViolation
                    ? failure.Message
                    : $"{failure.Message} The row is {Violations.Show(row)}.";
            }

            if (violation is not null)
            {
                yield return violation;
            }
        }
    }

    private static IEnumerable<string> Duplicates(StatementContext context, Table table, TableIndex index)
    {
        var previous = new SqlValue[index.Columns.Count];
        var hasPrevious = false;
        var filter = new RowRules(table, context.Catalog, context).FilterOf(index);
        foreach (var row in new IndexCheck(context, table, index).Entries().Where(row => filter?.Invoke(row) != false))
        {
            if (hasPrevious && index.Stored.CompareKey(row, previous) == 0)
            {
                yield return Violations.Duplicate(table, index, previous).Message;
            }

            hasPrevious = index.Stored.TryGetKey(row, previous);
        }
    }
}
