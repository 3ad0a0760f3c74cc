using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>Creates a design in SQLite. No constraint can be added to a table there, so each doubtful one is first tried alone.</summary>
internal sealed class SqliteSchema(Design design, Session session, Job job)
{
    private readonly List<(Table Table, string Subject, string Condition)> _checks = [];

    public void CreateTables(ISource source)
    {
        session.Execute("PRAGMA ignore_check_constraints = ON");
        foreach (var sequence in design.Sequences)
        {
            job.Notes.Skip($"Sequence {sequence.Name.Name}", "SQLite has no sequences");
        }

        foreach (var table in design.Tables)
        {
            var surveys = ColumnSurvey.Of(table, source, job, type => type.Kind == SqlKind.Decimal);
            var rowId = RowIdOf(table);
            IEnumerable<string?> elements =
            [
                .. table.Columns.Zip(surveys, (column, survey) => column == rowId
                    ? $"{Trees.Quote(column.Name)} INTEGER PRIMARY KEY AUTOINCREMENT"
                    : Define(table, column, survey)),
                .. table.Constraints.Where(constraint => rowId is null || constraint != table.PrimaryKey)
                    .Select(item => Define(table, item)),
            ];
            session.Execute($"CREATE TABLE {Trees.Quote(table.Name)} (\n  {string.Join(",\n  ", elements.OfType<string>())}\n)");
        }
    }

    public void Complete()
    {
        foreach (var index in design.Tables.SelectMany(table => table.Indexes))
        {
            job.Notes.Attempt($"Index {index.Name.Name}", () => session.Execute(Trees.Print(index)));
        }

        foreach (var (table, subject, condition) in _checks)
        {
            if (session.Count($"SELECT COUNT(*) FROM {Trees.Quote(table.Name)} WHERE NOT ({condition})") > 0)
            {
                job.Notes.Change(subject, "by SQLite's rules some rows break it");
            }
        }

        foreach (var view in design.Views)
        {
            var subject = $"View {view.Name.Name}";

            // SQLite looks at a view's query only when it is used.
            if (CommonSql.Admits(view, subject, job.Notes) && job.Notes.Attempt(subject, () =>
                session.Execute($"SELECT 1 FROM ({SqliteDialect.Print(view.Query)}) LIMIT 0; {SqliteDialect.Print(view)}")))
            {
                CommonSql.WarnOfDifferences(view, subject, job.Notes);
            }
        }
    }

    private ColumnDefinition? RowIdOf(Table table)
    {
        if (table.Identity is not { } column)
        {
            return null;
        }

        if (table.PrimaryKey?.Columns is not [var key] || key != column.Name)
        {
            job.Notes.Skip($"Identity of {table.Name.Name}", "SQLite numbers only a primary key of one column");
            return null;
        }

        if (column.Identity is { Increment: not 1 } or { IsAlways: true })
        {
            job.Notes.Change($"Identity of {table.Name.Name}", "it counts up by 1, and takes values that are given");
        }

        return column;
    }

    private string Define(Table table, ColumnDefinition column, ColumnSurvey survey)
    {
        var (name, subject) = (Trees.Quote(column.Name), $"{table.Name.Name}.{column.Name}");
        if (SqliteDialect.NeedsText(survey))
        {
            job.Notes.Change($"Column {subject}", "it is stored as text, which keeps every digit but compares as text");
        }

        var clause = "";
        if (CommonSql.DefaultOf(column) is { } value && CommonSql.Admits(value, $"Default of {subject}", job.Notes))
        {
            job.Notes.Attempt($"Default of {subject}", () => clause = Try(name, $" DEFAULT ({SqliteDialect.Print(value)})"));
        }

        var isRequired = column.IsNotNull || table.PrimaryKey?.Columns.Contains(column.Name) == true;
        return $"{name} {SqliteDialect.TypeOf(column.Type, survey)}{clause}{(isRequired ? " NOT NULL" : "")}";
    }

    private string? Define(Table table, ConstraintDefinition constraint)
    {
        if (constraint is not CheckDefinition check)
        {
            return Trees.Print(constraint);
        }

        var subject = Trees.Describe(check, table.Name.Name);
        if (!CommonSql.Admits(check, subject, job.Notes)
            || !job.Notes.Attempt(subject, () => Try(table.ColumnList, $", {SqliteDialect.Print(check)}")))
        {
            return null;
        }

        CommonSql.WarnOfDifferences(check, subject, job.Notes);
        _checks.Add((table, subject, SqliteDialect.Print(check.Condition)));
        return SqliteDialect.Print(check);
    }

    private string Try(string columns, string clause)
    {
        session.Execute($"CREATE TEMP TABLE trial ({columns}{clause}); DROP TABLE temp.trial");
        return clause;
    }
}
