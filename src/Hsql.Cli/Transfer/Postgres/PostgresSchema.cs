using System.Globalization;
using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;
using Npgsql;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>Creates a design in PostgreSQL.</summary>
internal sealed class PostgresSchema(Design design, Session session, Job job)
{
    /// <summary>Runs what the transfer can do without. An error would otherwise spoil the whole transaction.</summary>
    public static void Try(Session session, string sql)
    {
        session.Execute("SAVEPOINT attempt");
        try
        {
            session.Execute($"{sql}; RELEASE attempt");
        }
        catch (PostgresException)
        {
            session.Execute("ROLLBACK TO attempt; RELEASE attempt");
            throw;
        }
    }

    public void CreateTables(ISource source)
    {
        Drop("VIEW", design.Views.Select(view => view.Name));
        Drop("TABLE", design.Tables.Select(table => table.Name));
        Drop("SEQUENCE", design.Sequences.Select(sequence => sequence.Name));
        foreach (var schema in design.Schemas
            .Where(name => session.Count("SELECT COUNT(*) FROM pg_namespace WHERE nspname = @p0", name) == 0))
        {
            session.Execute($"CREATE SCHEMA {Trees.Quote(schema)}");
        }

        foreach (var sequence in design.Sequences)
        {
            session.Execute($"CREATE SEQUENCE {Trees.Quote(sequence.Name)} {Counter(sequence.Start, sequence.Increment, sequence.Start)}");
        }

        foreach (var table in design.Tables)
        {
            var surveys = ColumnSurvey.Of(table, source, job, type => type is { Kind: SqlKind.Text or SqlKind.Decimal, Size: not null });
            var columns = table.Columns.Zip(surveys, (column, survey) => Define(table, column, survey));
            session.Execute($"CREATE TABLE {Trees.Quote(table.Name)} ({string.Join(", ", columns)})");
        }
    }

    public void Complete()
    {
        var primaryKeys = design.Tables.Where(table => table.PrimaryKey is not null).Select(table => new Step(
            Trees.Describe(table.PrimaryKey!, design.Describe(table.Name)),
            new AlterTableStatement(table.Name, new AddConstraint(table.PrimaryKey!))));
        var defaults = design.Tables.SelectMany(table => table.Columns
            .Where(column => CommonSql.DefaultOf(column) is not null).Select(column => new Step(
            $"Default of {design.Describe(table.Name)}.{column.Name}",
            new AlterTableStatement(table.Name, new SetColumnDefault(column.Name, CommonSql.DefaultOf(column))))));
        var rest = Outline.AfterRows(design)
            .Where(step => step.Statement is not AlterTableStatement { Alteration: RedefineColumn or RestartColumn });
        foreach (var (subject, statement) in primaryKeys.Concat(defaults).Concat(rest))
        {
            if (CommonSql.Admits(statement, subject, job.Notes) && job.Notes.Attempt(subject, () => Add(subject, statement)))
            {
                CommonSql.WarnOfDifferences(statement, subject, job.Notes);
            }
        }
    }

    private static string Counter(long start, long increment, long next) => string.Create(
        CultureInfo.InvariantCulture,
        $"START WITH {start} INCREMENT BY {increment} {(increment > 0 ? "MINVALUE" : "MAXVALUE")} "
        + $"{(increment > 0 ? Math.Min(Math.Min(start, next), 1) : Math.Max(Math.Max(start, next), -1))}");

    private static string Print(Statement statement) => Trees.Print(statement, part => CommonSql.Respell(part) switch
    {
        NextValueExpression next => new FunctionCall("NEXTVAL", [Text(Trees.Quote(next.Sequence))]),
        LiteralExpression { Value.Kind: SqlKind.Binary } bytes => Text($@"\x{bytes.Value}"),
        LiteralExpression { Value.Kind: SqlKind.Text } text when text.Value.AsText.Contains('\0') =>
            throw SqlError.NotSupported.With("PostgreSQL's text cannot hold NUL."),
        CastExpression { Type.Kind: SqlKind.Double } cast => cast with { Type = SqlType.Float },
        var other => other,
    });

    private static LiteralExpression Text(string text) => new(SqlValue.From(text));

    // Without CASCADE, so that an object which the transfer does not replace stops it.
    private void Drop(string kind, IEnumerable<QualifiedName> names)
    {
        List<QualifiedName> present = [.. names.Where(name => session.Count("SELECT COUNT(to_regclass(@p0))", Trees.Quote(name)) > 0)];
        if (present.Count > 0)
        {
            session.Execute(job.Overwrites
                ? $"DROP {kind} {string.Join(", ", present.Select(Trees.Quote))}"
                : throw Job.Exists($"In the target, {design.Describe(present[0])}"));
        }
    }

    private string Define(Table table, ColumnDefinition column, ColumnSurvey survey)
    {
        var (type, subject) = (PostgresTypes.ToPostgres(column.Type, survey), $"Column {design.Describe(table.Name)}.{column.Name}");
        if (column.Type.Kind is SqlKind.Text or SqlKind.Decimal && PostgresTypes.Exceeds(column.Type, survey))
        {
            job.Notes.Change(subject, $"it is {type}, because some values exceed {column.Type}");
        }

        if (column.Type.Name == SqlType.VarCharIgnoreCase.Name)
        {
            job.Notes.Change(subject, "it no longer ignores case");
        }

        var identity = column.Identity is not { } given ? ""
            : $" GENERATED {(given.IsAlways ? "ALWAYS" : "BY DEFAULT")} AS IDENTITY "
                + $"({Counter(given.Start, given.Increment, table.NextIdentity ?? given.Start)})";
        return $"{Trees.Quote(column.Name)} {type}{identity}{(column.IsNotNull ? " NOT NULL" : "")}";
    }

    private void Add(string subject, Statement statement)
    {
        try
        {
            Try(session, Print(statement));
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.ForeignKeyViolation)
        {
            Try(session, $"{Print(statement)} NOT VALID");
            job.Notes.Change(subject, "some rows have no parent, so it is NOT VALID and holds only for new ones");
        }
    }
}
