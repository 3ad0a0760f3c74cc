using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Native;
using Hsql.Cli.Transfer.Reporting;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Fitting;

/// <summary>Builds another engine's design in an empty database, and drops what Hsql refuses, so that a dump will load.</summary>
internal sealed class Rehearsal(Design design, Session scratch, Notes notes)
{
    public static Design Apply(Design design, Job job)
    {
        if (!design.IsForeign || job.IsDataOnly)
        {
            return design;
        }

        using var scratch = HsqlDatabase.InMemory(job);
        return new Rehearsal(WidenKeys(design), scratch.Session, job.Notes).Run();
    }

    // Other engines let an INTEGER refer to a BIGINT.
    private static Design WidenKeys(Design design)
    {
        var types = design.Tables.SelectMany(table => table.Columns.Select(column => (Key: (table.Name, column.Name), column.Type)))
            .ToDictionary();
        var links = design.Tables.SelectMany(table => table.ForeignKeys.SelectMany(key => key.Columns.Zip(
            key.ParentColumns, (child, parent) => (Child: (table.Name, child), Parent: (key.Parent, parent)))))
            .Where(link => IsInteger(link.Child) && IsInteger(link.Parent)).ToList();
        while (links.FindIndex(link => types[link.Child] != types[link.Parent]) is >= 0 and var index)
        {
            var (child, parent) = links[index];
            types[child] = types[parent] = types[child].Kind > types[parent].Kind ? types[child] : types[parent];
        }

        return design with
        {
            Tables = [.. design.Tables.Select(table =>
                table with { Columns = [.. table.Columns.Select(column => column with { Type = types[(table.Name, column.Name)] })] })],
        };

        bool IsInteger((QualifiedName, string) column) => types.TryGetValue(column, out var type) && type.Kind.IsInteger();
    }

    private Design Run()
    {
        var schema = Trees.Quote(design.Naming.DefaultSchema ?? Naming.Hsql.DefaultSchema!);
        scratch.Execute($"CREATE SCHEMA IF NOT EXISTS {schema}; SET SCHEMA {schema}");
        var bare = design.Tables.Select(table => table with { Columns = [.. table.Columns.Select(item => item with { Default = null })] });
        foreach (var statement in Outline.BeforeRows(design with { Tables = [.. bare] }))
        {
            scratch.Execute(Trees.Print(statement));
        }

        List<Table> tables = [.. design.Tables.Select(table => table with
        {
            Columns = [.. table.Columns.Select(column => column with { Default = Default(table, column) })],
            Constraints = [.. table.Constraints.Where(constraint => constraint is ForeignKeyDefinition or KeyDefinition { IsPrimary: true }
                || Add(table, constraint))],
            Indexes = [.. table.Indexes.Where(index => Try($"Index {index.Name.Name}", index))],
        })];
        return design with
        {
            Tables = [.. tables.Select(table =>
                table with { Constraints = [.. table.Constraints.Where(key => key is not ForeignKeyDefinition || Add(table, key))] })],
            Views = [.. design.Views.Where(view => Try($"View {design.Describe(view.Name)}", view))],
        };
    }

    private Expression? Default(Table table, ColumnDefinition column)
    {
        var subject = $"Default of {design.Describe(table.Name)}.{column.Name}";
        Expression? value = null;
        return notes.Attempt(subject, () => value = CommonSql.DefaultOf(column)) && value is not null
            && Try(subject, new AlterTableStatement(table.Name, new SetColumnDefault(column.Name, value))) ? value : null;
    }

    private bool Add(Table table, ConstraintDefinition constraint) =>
        Try(Trees.Describe(constraint, design.Describe(table.Name)), new AlterTableStatement(table.Name, new AddConstraint(constraint)));

    private bool Try(string subject, Statement statement)
    {
        if (!CommonSql.Admits(statement, subject, notes) || !notes.Attempt(subject, () => scratch.Execute(Trees.Print(statement))))
        {
            return false;
        }

        CommonSql.WarnOfDifferences(statement, subject, notes);
        return true;
    }
}
