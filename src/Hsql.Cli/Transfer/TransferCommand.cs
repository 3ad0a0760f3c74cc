using System.CommandLine;
using System.Data.Common;
using Hsql.Cli.Output;
using Hsql.Cli.Running;
using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;

namespace Hsql.Cli.Transfer;

/// <summary><c>hsql transfer FROM TO</c>.</summary>
internal sealed class TransferCommand
{
    // Any number is taken, because the parser's complaint about a third would repeat it, password and all.
    private readonly Argument<string[]> _ends = new("FROM TO")
    {
        Description = "Each is file:PATH, a SQLite file (shop.db), postgresql://USER@HOST/DATABASE, a dump (shop.sql) or csv:FOLDER. "
            + "FROM may be a server's URL, HSQLDB 1.8's files or an .odb, and TO may be hsqldb18:PATH.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> _tables =
        Valued<string[]>("--table", "NAME", "Carry only this table; * and ? match. May be repeated.");
    private readonly Option<string[]> _excluded = Valued<string[]>("--exclude", "NAME", "Leave out this table or view. May be repeated.");
    private readonly Option<bool> _schemaOnly = SqlToolFlags.Switch("--schema-only", "Carry no rows.");
    private readonly Option<bool> _dataOnly = SqlToolFlags.Switch("--data-only", "Carry only rows, into tables that exist.");
    private readonly Option<bool> _overwrite = SqlToolFlags.Switch("--overwrite", "Replace what exists of the target.");
    private readonly Option<bool> _keepCase = SqlToolFlags.Switch("--keep-case", "Keep the case of names, even if they then need quotes.");
    private readonly Option<bool> _spreadsheet =
        SqlToolFlags.Switch("--spreadsheet", "In CSV files, put ' before text that a spreadsheet would run as a formula.");
    private readonly Option<string> _store = Valued<string>("--store", "memory|cached", "The store of the target's tables.");
    private readonly Option<string> _user = Valued<string>("--user", "NAME", "The user of FROM.");
    private readonly Option<string> _password = Valued<string>("--password", "TEXT", "Its password; else $HSQL_PASSWORD or $PGPASSWORD.");
    private readonly Option<string> _toUser = Valued<string>("--to-user", "NAME", "The user of TO.");
    private readonly Option<string> _toPassword =
        Valued<string>("--to-password", "TEXT", "Its password; else $HSQL_TO_PASSWORD or $PGPASSWORD.");

    public static Command Create()
    {
        var tool = new TransferCommand();
        var command = new Command("transfer", "Copies a database between Hsql, SQLite, PostgreSQL, SQL dumps, CSV files and HSQLDB 1.8.")
        {
            tool._ends, tool._tables, tool._excluded, tool._schemaOnly, tool._dataOnly, tool._overwrite, tool._keepCase, tool._store,
            tool._spreadsheet, tool._user, tool._password, tool._toUser, tool._toPassword,
        };
        ToolAction.Set(command, (parsed, cancellation) => Task.FromResult(tool.Run(parsed, cancellation)));
        return command;
    }

    private static Option<T> Valued<T>(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private ExitCode Run(ParseResult parsed, CancellationToken cancellation)
    {
        var ends = parsed.GetValue(_ends) ?? [];
        Operands.RefuseOptions(ends);
        if (ends.Length != 2)
        {
            throw new ToolException(ExitCode.Usage, "A transfer needs FROM and TO, and nothing else.");
        }

        var job = JobOf(parsed, cancellation);
        var from = Endpoint.Parse(ends[0], LoginOf(_user, _password, "HSQL_PASSWORD"), isSource: true);
        var to = Endpoint.Parse(ends[1], LoginOf(_toUser, _toPassword, "HSQL_TO_PASSWORD"), isSource: false);
        List<long> counts;
        try
        {
            using var progress = new Progress();
            counts = new Copier(job, progress)
                .Run(from, to, new Selection(parsed.GetValue(_tables) ?? [], parsed.GetValue(_excluded) ?? []));
        }
        catch (DbException error)
        {
            throw Job.Failure(Notes.Explain(error));
        }

        job.Notes.Lines().ForEach(Terminal.Tell);
        Terminal.Tell(
            $"Transferred {Progress.Count(counts.Count, "table")} with {Progress.Count(counts.Sum(), "row")}, counted in the target.");
        return ExitCode.Success;

        Login LoginOf(Option<string> user, Option<string> password, string variable) =>
            new(parsed.GetValue(user), parsed.GetValue(password), Environment.GetEnvironmentVariable(variable));
    }

    private Job JobOf(ParseResult parsed, CancellationToken cancellation)
    {
        var job = new Job(new Notes(), cancellation)
        {
            Overwrites = parsed.GetValue(_overwrite),
            IsSchemaOnly = parsed.GetValue(_schemaOnly),
            IsDataOnly = parsed.GetValue(_dataOnly),
            KeepsCase = parsed.GetValue(_keepCase),
            EscapesFormulas = parsed.GetValue(_spreadsheet),
            Store = parsed.GetValue(_store)?.ToUpperInvariant(),
        };
        return job switch
        {
            { IsSchemaOnly: true, IsDataOnly: true } => throw new ToolException(ExitCode.Usage, "Choose --schema-only or --data-only."),
            { Store: not (null or "MEMORY" or "CACHED") } => throw new ToolException(ExitCode.Usage, "--store is memory or cached."),
            _ => job,
        };
    }
}
