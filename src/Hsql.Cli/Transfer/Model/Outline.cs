using Hsql.Sql;

namespace Hsql.Cli.Transfer.Model;

/// <summary>A statement, and what a note calls it.</summary>
internal sealed record Step(string Subject, Statement Statement);

/// <summary>A design as Hsql's statements. Keys between tables follow all rows, so that neither their order nor cycles matter.</summary>
internal static class Outline
{
    public static IEnumerable<Statement> BeforeRows(Design design) =>
    [
        .. design.Prelude,
        .. design.Schemas.Except(design.Prelude.OfType<CreateSchemaStatement>().Select(schema => schema.Name))
            .Select(schema => new CreateSchemaStatement(schema, null, [])),
        .. design.Sequences,
        .. design.Tables.Select(Create),
    ];

    /// <summary>All the rest but the finale.</summary>
    public static IEnumerable<Step> AfterRows(Design design) =>
    [
        .. Constraints(design, constraint => constraint is KeyDefinition { IsPrimary: false } or CheckDefinition),
        .. design.Tables.SelectMany(table => table.Indexes).Select(index => new Step($"Index {index.Name.Name}", index)),
        .. Constraints(design, constraint => constraint is ForeignKeyDefinition),
        .. design.Tables.SelectMany(table => Identity(table).Select(step => new Step($"Identity of {design.Describe(table.Name)}", step))),
        .. design.Views.Select(view => new Step($"View {design.Describe(view.Name)}", view)),
    ];

    public static CreateTableStatement Create(Table table) =>
        new(table.Name, [.. table.Columns.Select(Relax), .. table.Constraints.OfType<KeyDefinition>().Where(key => key.IsPrimary)])
        {
            Store = table.IsTemporary ? null : table.Store,
            IsTemporary = table.IsTemporary,
            PreservesRows = table.PreservesRows,
        };

    /// <summary>Rows cannot be inserted into a GENERATED ALWAYS column, so it becomes one afterwards.</summary>
    public static ColumnDefinition Relax(ColumnDefinition column) =>
        column.Identity is { } identity ? column with { Identity = identity with { IsAlways = false } } : column;

    public static IEnumerable<Statement> Identity(Table table)
    {
        if (table.Identity is { Identity.IsAlways: true } always)
        {
            yield return new AlterTableStatement(table.Name, new RedefineColumn(always));
        }

        if (table is { Identity: { } column, NextIdentity: { } next })
        {
            yield return new AlterTableStatement(table.Name, new RestartColumn(column.Name, next));
        }
    }

    public static SetStatement CheckReferences(bool on) => new(Setting.ReferentialIntegrity, new LiteralExpression(SqlValue.From(on)));

    private static IEnumerable<Step> Constraints(Design design, Func<ConstraintDefinition, bool> isChosen) =>
        design.Tables.SelectMany(table => table.Constraints.Where(isChosen).Select(constraint => new Step(
            Trees.Describe(constraint, design.Describe(table.Name)), new AlterTableStatement(table.Name, new AddConstraint(constraint)))));
}
