using System.CommandLine;
using Hsql.Ado;
using Hsql.Cli.Output;
using Hsql.Cli.Running;

namespace Hsql.Cli.Maintenance;

/// <summary>The commands that work on a database as a whole.</summary>
internal sealed class MaintenanceCommands
{
    private readonly Credentials _credentials = new();
    private readonly Argument<string> _database = new("SOURCE") { Description = "The database: file:PATH, a path or a server's URL." };
    private readonly Argument<string> _source = new("SOURCE") { Description = "The database (file:PATH or a path), or a backup." };
    private readonly Argument<string> _target = new("TARGET") { Description = "The database to create. It must not exist." };
    private readonly Argument<string> _backup = new("FILE") { Description = "The backup." };
    private readonly Argument<string?> _newBackup =
        new("FILE") { Description = "The backup; SOURCE.backup by default.", Arity = ArgumentArity.ZeroOrOne };

    public static void AddTo(Command root)
    {
        var tool = new MaintenanceCommands();
        root.Add(tool.Create("backup", "Writes a database to one compressed file.", tool.Backup, tool._database, tool._newBackup));
        root.Add(tool.Create("restore", "Creates a database from a backup.", tool.Restore, tool._backup, tool._target));
        root.Add(tool.Create("check", "Verifies a closed database or a backup, and lists every fault.", tool.Check, tool._source));
        root.Add(tool.Create("salvage", "Copies what is readable of a database or a backup.", tool.Salvage, tool._source, tool._target));
    }

    private Command Create(
        string name, string description, Func<ParseResult, CancellationToken, Task<ExitCode>> work, params Argument[] arguments)
    {
        var command = new Command(name, description);
        Array.ForEach(arguments, command.Add);
        _credentials.AddTo(command);
        ToolAction.Set(command, (parsed, cancellation) =>
        {
            var tokens = arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
            Operands.RefuseOptions([.. tokens.Select(token => token.Value)]);
            return work(parsed, cancellation);
        });
        return command;
    }

    private async Task<ExitCode> Backup(ParseResult parsed, CancellationToken cancellation)
    {
        var keys = _credentials.Keys(parsed, parsed.GetRequiredValue(_database));
        keys["readonly"] = true;
        keys["ifexists"] = true;
        using var source = HsqlDataSource.Create(keys.ConnectionString);
        using var command = source.CreateCommand(
            parsed.GetValue(_newBackup) is { } path ? $"BACKUP DATABASE TO {SqlText.ToLiteral(SqlValue.From(path))}" : "BACKUP DATABASE");
        await command.ExecuteNonQueryAsync(cancellation);
        Terminal.Tell($"Backed up {keys.DataSource} to {parsed.GetValue(_newBackup) ?? "the .backup file beside it"}.");
        return ExitCode.Success;
    }

    private Task<ExitCode> Restore(ParseResult parsed, CancellationToken cancellation)
    {
        using (var target = DataSource(parsed, _target))
        {
            target.Restore(parsed.GetRequiredValue(_backup), cancellation);
        }

        Terminal.Tell($"Restored {parsed.GetValue(_target)}.");
        return Task.FromResult(ExitCode.Success);
    }

    private Task<ExitCode> Check(ParseResult parsed, CancellationToken cancellation)
    {
        using var source = DataSource(parsed, _source);
        var faults = source.Check(Printer(), cancellation);
        Terminal.Tell($"Found {Count(faults)} in {parsed.GetValue(_source)}.");
        return Task.FromResult(faults == 0 ? ExitCode.Success : ExitCode.Failure);
    }

    private Task<ExitCode> Salvage(ParseResult parsed, CancellationToken cancellation)
    {
        long faults;
        using (var target = DataSource(parsed, _target))
        {
            faults = target.Salvage(parsed.GetRequiredValue(_source), Printer(), cancellation);
        }

        Terminal.Tell($"Found {Count(faults)} in {parsed.GetValue(_source)}, and created {parsed.GetValue(_target)}.");
        return Task.FromResult(ExitCode.Success);
    }

    private static string Count(long faults) => faults switch { 0 => "no faults", 1 => "1 fault", _ => $"{faults} faults" };

    private static Action<string> Printer()
    {
        var output = Terminal.OpenOutput();
        return line =>
        {
            output.WriteLine(Terminal.Neutralize(line));
            output.Flush();
        };
    }

    private HsqlDataSource DataSource(ParseResult parsed, Argument<string> argument) =>
        HsqlDataSource.Create(_credentials.Keys(parsed, parsed.GetRequiredValue(argument)).ConnectionString);
}
