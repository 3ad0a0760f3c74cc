using Hsql.Cli.Transfer.Files;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Dump;

/// <summary>A script in Hsql's SQL, with one INSERT for each row.</summary>
internal sealed class DumpTarget(string path, Job job) : ITarget
{
    private readonly Staging _staging = Staging.Beside(path, job, "");
    private readonly Dictionary<string, long> _counts = [];
    private StreamWriter? _file;
    private Design _design = new(Naming.Hsql, []);

    public Naming Naming => Naming.Hsql;

    private StreamWriter Output => _file ??= _staging.CreateText(path);

    /// <summary>Writes a design without rows.</summary>
    public static void WriteDefinitions(TextWriter output, Design design) =>
        Write(output, [.. Outline.BeforeRows(design), .. Outline.AfterRows(design).Select(step => step.Statement), .. design.Finale]);

    public IReadOnlyList<Table> Prepare(Design design, ISource source)
    {
        _design = design;

        // Rows that the source held without a parent must load too. In one transaction, a dump that was cut short loads nothing.
        Write(Output, [Outline.CheckReferences(false), new StartTransactionStatement(new())]);
        Write(Output, job.IsDataOnly ? [] : Outline.BeforeRows(design));
        return design.Tables;
    }

    public void Write(Table table, IEnumerable<SqlValue[]> rows)
    {
        var start = $"{Insert(table)}{(job.IsDataOnly ? $"({table.ColumnList}) " : "")}VALUES (";
        foreach (var row in rows)
        {
            Output.Write(start);
            for (var i = 0; i < row.Length; i++)
            {
                Output.Write(i == 0 ? "" : ", ");
                Output.Write(SqlText.ToLiteral(row[i]));
            }

            Output.WriteLine(");");
        }
    }

    public void Complete()
    {
        Write(Output, job.IsDataOnly ? Positions() : Outline.AfterRows(_design).Select(step => step.Statement));
        Write(Output, [new CommitStatement(), Outline.CheckReferences(true), .. job.IsDataOnly ? [] : _design.Finale]);
        Output.Dispose();

        List<string> starts = [.. _design.Tables.Select(Insert)];
        using var written = File.OpenText(_staging.DraftOf(path));
        var start = "";
        foreach (var piece in ScriptSplitter.Split(written))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (start == "" || !piece.Text.StartsWith(start, StringComparison.Ordinal))
            {
                start = starts.Find(candidate => piece.Text.StartsWith(candidate, StringComparison.Ordinal)) ?? "";
            }

            _counts[start] = _counts.GetValueOrDefault(start) + 1;
        }
    }

    public long Count(Table table) => _counts.GetValueOrDefault(Insert(table));

    public void Commit() => _staging.Publish();

    public void Dispose()
    {
        using (_staging)
        {
            _file?.Dispose();
        }
    }

    private static string Insert(Table table) => $"INSERT INTO {table.Name} ";

    private static void Write(TextWriter output, IEnumerable<Statement> statements)
    {
        foreach (var statement in statements)
        {
            output.WriteLine($"{SqlPrinter.PrintIndented(statement)};");
        }
    }

    private IEnumerable<Statement> Positions() => _design.Tables.SelectMany(Outline.Identity)
        .Where(statement => statement is AlterTableStatement { Alteration: RestartColumn })
        .Concat(_design.Sequences.Select(sequence => new AlterSequenceStatement(sequence.Name, sequence.Start)));
}
