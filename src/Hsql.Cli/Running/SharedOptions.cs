using System.CommandLine;
using System.Text;
using Hsql.Ado;
using Hsql.Cli.Input;

namespace Hsql.Cli.Running;

/// <summary>The options of every command that runs scripts: who connects, and how files are decoded.</summary>
internal sealed class SharedOptions
{
    private readonly Option<string> _user = new("--user") { Description = "The user; SA by default.", HelpName = "NAME" };
    private readonly Option<string> _password = new("--password") { Description = "The password; else $HSQL_PASSWORD.", HelpName = "TEXT" };
    private readonly Option<string> _encoding =
        new("--encoding") { Description = "The scripts' encoding; else detected.", HelpName = "NAME" };

    public void AddTo(Command command)
    {
        command.Add(_user);
        command.Add(_password);
        command.Add(_encoding);
    }

    public Encoding? Encoding(ParseResult parsed) => parsed.GetValue(_encoding) is { } name ? ScriptReader.FindEncoding(name) : null;

    public string ConnectionString(ParseResult parsed, string source)
    {
        // A path is taken as it is, whatever it holds; only a JDBC URL carries properties.
        var keys = new HsqlConnectionStringBuilder { DataSource = source, CommandTimeout = 0 };
        if (parsed.GetValue(_user) is { } user)
        {
            keys.UserID = user;
        }

        var fallback = keys.Password == "" ? Environment.GetEnvironmentVariable("HSQL_PASSWORD") : null;
        if ((parsed.GetValue(_password) ?? fallback) is { } password)
        {
            keys.Password = password;
        }

        return keys.ConnectionString;
    }
}
