using System.CommandLine;
using System.CommandLine.Help;
using Hsql.Cli.Running;

// A RootCommand would call itself by the assembly's name.
var root = new Command("hsql", "Runs SQL on an Hsql database. Results go to standard output, and all else to standard error.")
{
    new HelpOption(),
    new VersionOption(),
};
RunCommand.AddTo(root);

// An argument that starts with @ is a password or SQL, not a file of more arguments.
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    return (int)RunCommand.Refuse(string.Join(' ', parsed.Errors.Select(error => error.Message)));
}

// After Ctrl+C the database gets this long to close. Being cut off loses nothing that was committed.
return await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
