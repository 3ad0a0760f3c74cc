using System.CommandLine;
using System.Text;
using Hsql.Cli.Input;

namespace Hsql.Cli.Running;

/// <summary>The options of every command that runs scripts: who connects, and how files are decoded.</summary>
internal sealed class SharedOptions
{
    private readonly Credentials _credentials = new();
    private readonly Option<string> _encoding =
        new("--encoding") { Description = "The scripts' encoding; else detected.", HelpName = "NAME" };

    public Credentials Credentials => _credentials;

    public void AddTo(Command command)
    {
        _credentials.AddTo(command);
        command.Add(_encoding);
    }

    public Encoding? Encoding(ParseResult parsed) => parsed.GetValue(_encoding) is { } name ? ScriptReader.FindEncoding(name) : null;

    public string ConnectionString(ParseResult parsed, string source) => _credentials.Keys(parsed, source).ConnectionString;
}
