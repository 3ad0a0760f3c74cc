using Hsql.Ado;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Native;

/// <summary>The tables of an Hsql database that exists, filled in one transaction.</summary>
internal sealed class HsqlRowsTarget(HsqlConnectionStringBuilder keys, Job job) : ITarget
{
    private readonly HsqlDatabase _database = new(keys, job);
    private readonly List<Statement> _afterRows = [];
    private readonly HashSet<QualifiedName> _filled = [];
    private Design _present = new(Naming.Hsql, []);

    public Naming Naming => Naming.Hsql;

    public IReadOnlyList<Table> Prepare(Design design, ISource source)
    {
        _present = HsqlDesign.Of(HsqlDesign.Script(_database.Session));

        // Foreign keys are checked once all rows are in. Until then none may act, or emptying a table would reach into others.
        Run(Outline.CheckReferences(false));
        _database.Session.Execute("START TRANSACTION");
        _afterRows.AddRange(design.Sequences.Where(sequence => _present.Sequences.Any(present => present.Name == sequence.Name))
            .Select(sequence => new AlterSequenceStatement(sequence.Name, sequence.Start)));
        return [.. design.Tables.Where(table => !table.IsTemporary).Select(Prepare)];
    }

    public void Write(Table table, IEnumerable<SqlValue[]> rows) => HsqlLoader.Insert(_database, table, rows);

    public void Complete()
    {
        _afterRows.ForEach(Run);
        foreach (var table in _present.Tables)
        {
            foreach (var key in table.ForeignKeys.Where(key => _filled.Contains(table.Name) || _filled.Contains(key.Parent)))
            {
                if (_database.Session.Count(Trees.CountOrphans(table, key)) > 0)
                {
                    throw Job.Failure($"{Trees.Describe(key, _present.Describe(table.Name))} would have rows without a parent.");
                }
            }
        }
    }

    public long Count(Table table) => HsqlLoader.Count(_database, table);

    public void Commit() => _database.Session.Execute("COMMIT");

    public void Dispose() => _database.Dispose();

    private static T? Find<T>(IEnumerable<T> items, Func<T, string> nameOf, string name) =>
        items.FirstOrDefault(item => nameOf(item) == name)
        ?? items.FirstOrDefault(item => nameOf(item).Equals(name, StringComparison.OrdinalIgnoreCase));

    private Table Prepare(Table table)
    {
        var name = _present.Describe(table.Name);
        var present = Find(_present.Tables, item => _present.Describe(item.Name), name)
            ?? throw Job.Failure($"The target has no table {name}.");
        if (!_filled.Add(present.Name))
        {
            throw Job.Failure($"Two tables of the source would fill {name}.");
        }

        if (Count(present) > 0)
        {
            Run(job.Overwrites ? new DeleteStatement(present.Name, null, null) : throw Job.HasRows(name));
        }

        if (present.Identity is { Identity.IsAlways: true } always)
        {
            Run(new AlterTableStatement(present.Name, new RedefineColumn(Outline.Relax(always))));
        }

        _afterRows.AddRange(Outline.Identity(present with { NextIdentity = table.NextIdentity }));
        return table with
        {
            Name = present.Name,
            Columns = [.. table.Columns.Select(column => Find(present.Columns, item => item.Name, column.Name)
                ?? throw Job.Failure($"Table {name} of the target has no column {column.Name}."))],
        };
    }

    private void Run(Statement statement) => _database.Session.Execute(statement.ToString());
}
