using Hsql.Ado;
using Hsql.Cli.Transfer.Files;
using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Native;

/// <summary>A new file database.</summary>
internal sealed class HsqlTarget(string path, Job job) : ITarget
{
    private readonly Staging _staging = DatabaseFiles.Stage(path, job);
    private HsqlDatabase? _database;
    private Design _design = new(Naming.Hsql, []);

    public Naming Naming => Naming.Hsql;

    private HsqlDatabase Database => _database ??= HsqlDatabase.Create(_staging.DraftOf(path), job);

    public IReadOnlyList<Table> Prepare(Design design, ISource source)
    {
        _design = design;
        foreach (var statement in Outline.BeforeRows(design))
        {
            Define(statement);
        }

        return design.Tables;
    }

    public void Write(Table table, IEnumerable<SqlValue[]> rows)
    {
        using var transaction = Database.Connection.BeginTransaction();
        HsqlLoader.Insert(Database, table, rows);
        transaction.Commit();
    }

    public void Complete()
    {
        foreach (var (subject, statement) in Outline.AfterRows(_design))
        {
            job.Notes.Attempt(subject, () => RunOrTrust(subject, statement));
        }
    }

    public long Count(Table table) => HsqlLoader.Count(Database, table);

    // The finale may take away the rights of this connection's user.
    public void Commit()
    {
        foreach (var statement in _design.Finale)
        {
            job.Notes.Attempt(Extras.Describe(statement), () => Run(statement));
        }

        Close();
        if (File.Exists($"{_staging.DraftOf(path)}.log"))
        {
            throw Job.Failure($"The database {path} could not be saved.");
        }

        DatabaseFiles.RefuseOpen(path);
        _staging.Publish();
    }

    public void Dispose()
    {
        Close();
        _staging.Dispose();
    }

    private void Close()
    {
        _database?.Dispose();
        _database = null;
    }

    private void Run(Statement statement) => Database.Session.Execute(statement.ToString());

    // A default or computation may call a function that only the source's application has.
    private void Define(Statement statement)
    {
        try
        {
            Run(statement);
        }
        catch (HsqlException error) when (error.Error == SqlError.UnknownFunction && statement is CreateTableStatement table)
        {
            var bare = table.Elements.Select(element =>
                element is ColumnDefinition column ? column with { Default = null, Computed = null, OnUpdate = null } : element);
            Run(table with { Elements = [.. bare] });
            foreach (var column in table.Elements.OfType<ColumnDefinition>().Where(column => column.Default is not null))
            {
                job.Notes.Attempt(
                    $"Default of {_design.Describe(table.Name)}.{column.Name}",
                    () => Run(new AlterTableStatement(table.Name, new SetColumnDefault(column.Name, column.Default))));
            }

            foreach (var column in table.Elements.OfType<ColumnDefinition>()
                .Where(column => column is not { Computed: null, OnUpdate: null }))
            {
                job.Notes.Attempt(
                    $"The computation of {_design.Describe(table.Name)}.{column.Name}",
                    () => Run(new AlterTableStatement(table.Name, new RedefineColumn(column))));
            }
        }
    }

    // A foreign key that old rows break still guards new ones, as it did in the source.
    private void RunOrTrust(string subject, Statement statement)
    {
        try
        {
            Run(statement);
        }
        catch (HsqlException error) when (error.SqlState == "23000"
            && statement is AlterTableStatement { Alteration: AddConstraint { Constraint: ForeignKeyDefinition } })
        {
            Run(Outline.CheckReferences(false));
            try
            {
                Run(statement);
            }
            finally
            {
                Run(Outline.CheckReferences(true));
            }

            job.Notes.Change(subject, "some rows have no parent, so it holds only for new ones");
        }
    }
}
