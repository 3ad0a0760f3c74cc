using Hsql.Engine.Catalogs;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Persistence;

/// <summary>One statement of a script, with the id of the first object that it creates, and the table whose rows follow it.</summary>
internal readonly record struct ScriptStep(Statement Statement, int FirstId, Table? Rows = null);

/// <summary>The statements that make a catalog again. Indexes follow the rows, since building one is faster than growing it.</summary>
internal static class ScriptOutline
{
    /// <summary>The statements of the database's own script, which the loader runs without checking rows or rights.</summary>
    public static IEnumerable<ScriptStep> Of(Catalog catalog) =>
        [.. Body(catalog), .. Plain(catalog, AccessOutline.ChangesOfFirstUser(catalog))];

    /// <summary>The statements of SCRIPT, which an administrator can run on a new database like any other SQL.</summary>
    public static IEnumerable<ScriptStep> ForExport(Catalog catalog)
    {
        // Rows cannot be inserted into a GENERATED ALWAYS column, so it becomes one afterwards.
        catalog = catalog.Disowning();
        var always = catalog.Tables.Where(
            table => table.External is null && table.Columns.Any(column => column.Identity is { IsAlways: true })).ToList();
        var relaxed = always.Aggregate(catalog, (changed, table) => changed.With(table with
        {
            Columns = [.. table.Columns.Select(
                column => column with { Identity = column.Identity is { } id ? id with { IsAlways = false } : null })],
        }));
        var identities = always.SelectMany(table => RestartIdentity(table).Prepend(
            new AlterTableStatement(table.QualifiedName, new RedefineColumn(Define(table, table.Columns[table.IdentityColumn])))));
        var properties = catalog.Settings.Values
            .Where(entry => DatabaseProperty.Find(entry.Key) is { IsForOpening: false })
            .Select(entry => new SetPropertyStatement(entry.Key, new LiteralExpression(SqlValue.From(entry.Value))));
        return [.. Plain(catalog, [CheckReferences(false)]), .. Body(relaxed).SelectMany(WithHeader),
            .. Plain(catalog, [CheckReferences(true), .. identities, .. properties, .. AccessOutline.ChangesOfFirstUser(catalog)])];
    }

    private static IEnumerable<ScriptStep> Body(Catalog catalog) =>
    [
        .. Plain(catalog, AccessOutline.Start(catalog)),
        .. catalog.Objects.OfType<Sequence>().Select(sequence => new ScriptStep(Create(sequence), sequence.Id)),
        .. catalog.Tables.SelectMany(table => Contents(catalog, table)),
        .. catalog.Tables.SelectMany(table => table.ForeignKeys.Select(key =>
            new ScriptStep(Add(table, Define(table, key, catalog.ParentOf(key))), table.IndexOf(key).Stored.Id))),
        .. Plain(catalog, catalog.Objects.Where(target => target is not View).SelectMany(AccessOutline.GrantsOn)),
        .. catalog.Objects.OfType<View>().SelectMany(view => Plain(catalog, AccessOutline.GrantsOn(view))
            .Prepend(new ScriptStep(new CreateViewStatement(view.QualifiedName, view.Columns, view.Query), view.Id))),
        .. Plain(catalog, catalog.Tables.SelectMany(Finish).Concat(AccessOutline.Finish(catalog))),
    ];

    // A new file needs the header too. One that is read with DESC cannot be written at all.
    private static IEnumerable<ScriptStep> WithHeader(ScriptStep step) => step.Rows switch
    {
        { Source.IsDescending: true } => [step with { Rows = null }],
        { SourceRows.Description.Header: { } header } table =>
            [step with { Rows = null }, step with { Statement = new SetTableHeaderStatement(table.QualifiedName, header) }],
        _ => [step],
    };

    // Rows that were written without referential integrity must load too.
    private static SetStatement CheckReferences(bool on) => new(Setting.ReferentialIntegrity, new LiteralExpression(SqlValue.From(on)));

    private static IEnumerable<ScriptStep> Plain(Catalog catalog, IEnumerable<Statement> statements) =>
        statements.Select(statement => new ScriptStep(statement, catalog.NextId));

    private static IEnumerable<ScriptStep> Contents(Catalog catalog, Table table) =>
    [
        new(Create(table), table.Id, table.IsTemporary || table.External is not null || table.Rows.Store is ISourceTable ? null : table),
        .. (table.Source?.ToStatements(table.QualifiedName) ?? [])
            .Select(statement => new ScriptStep(statement, catalog.NextId, table.SourceRows is null ? null : table)),
        .. table.Indexes
            .Where(index => index.Role is not (IndexRole.PrimaryKey or IndexRole.ForeignKey))
            .Select(index => new ScriptStep(Create(table, index), index.Stored.Id)),
        .. Plain(catalog, table.Checks.Select(check => Add(table, new CheckDefinition(check.Condition) { Name = check.Name }))),
    ];

    private static IEnumerable<Statement> Finish(Table table) =>
    [
        .. RestartIdentity(table),
        .. table.Columns.Select(column => new CommentStatement(table.QualifiedName, column.Name, column.Comment))
            .Prepend(new CommentStatement(table.QualifiedName, null, table.Comment))
            .Where(comment => comment.Text is not null),
        .. table.Triggers.Select(trigger =>
            new CreateTriggerStatement(
                new QualifiedName(null, trigger.Name), trigger.IsBefore, trigger.Event, table.QualifiedName, trigger.Handler)
            {
                IsForEachRow = trigger.IsForEachRow,
                QueueSize = trigger.QueueSize,
                IsNoWait = trigger.IsNoWait,
            }),
        .. table.IsReadOnly ? [new SetTableReadOnlyStatement(table.QualifiedName, IsReadOnly: true)] : Array.Empty<Statement>(),
    ];

    // The column keeps its declared start, which TRUNCATE goes back to.
    private static IEnumerable<Statement> RestartIdentity(Table table) => table.Columns
        .Where(column => column.IsIdentity && table is { IsTemporary: false, External: null })
        .Select(column => new AlterTableStatement(table.QualifiedName, new RestartColumn(column.Name, table.Rows.Identity!.Committed)));

    private static CreateSequenceStatement Create(Sequence sequence) =>
        new(sequence.QualifiedName, sequence.Type, sequence.ValueAt(sequence.Counter.Committed), sequence.Increment)
        {
            MinValue = sequence.Bounds.Min,
            MaxValue = sequence.Bounds.Max,
            Cycles = sequence.Cycles,
        };

    private static ColumnDefinition Define(Table table, Column column) => new(column.Name, column.Type)
    {
        Default = column.Default,
        Identity = column.Identity is { } identity ? identity with { IsWithoutKey = table.PrimaryKey is null } : null,
        Computed = column.Computed,
        OnUpdate = column.OnUpdate,
        IsNotNull = !column.IsNullable,
    };

    private static CreateTableStatement Create(Table table)
    {
        TableElement[] primaryKey = table.PrimaryKey is { } key ? [Define(table, key)] : [];
        return new CreateTableStatement(table.QualifiedName, [.. table.Columns.Select(column => Define(table, column)), .. primaryKey])
        {
            Store = table.IsTemporary ? null : table.Store,
            IsTemporary = table.IsTemporary,
            PreservesRows = table.PreservesRows,
            Source = table.External?.Location,
            OwnsSource = table.External is { IsOwned: true },
        };
    }

    private static Statement Create(Table table, TableIndex index) => index.Constraint is not null
        ? Add(table, Define(table, index))
        : new CreateIndexStatement(
            new QualifiedName(null, index.Name),
            table.QualifiedName,
            [.. table.NamesOf(index.Columns).Select((name, i) => new IndexedColumn(name, index.Descending.Contains(i)))],
            index.RefusesDuplicates)
        {
            Filter = index.Filter,
        };

    private static KeyDefinition Define(Table table, TableIndex key) =>
        new(key.IsPrimaryKey, table.NamesOf(key.Columns)) { Name = key.Constraint };

    private static ForeignKeyDefinition Define(Table child, ForeignKey key, Table parent) =>
        new(child.NamesOf(child.IndexOf(key).Columns), parent.QualifiedName, parent.NamesOf(key.IndexIn(parent).Columns), key.OnDelete,
            key.OnUpdate)
        {
            Name = key.Name,
        };

    private static AlterTableStatement Add(Table table, ConstraintDefinition constraint) =>
        new(table.QualifiedName, new AddConstraint(constraint));
}
