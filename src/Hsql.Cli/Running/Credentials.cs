using System.CommandLine;
using Hsql.Ado;

namespace Hsql.Cli.Running;

/// <summary>The options that say who connects.</summary>
internal sealed class Credentials
{
    private readonly Option<string> _user = new("--user") { Description = "The user; SA by default.", HelpName = "NAME" };
    private readonly Option<string> _password = new("--password") { Description = "The password; else $HSQL_PASSWORD.", HelpName = "TEXT" };

    public void AddTo(Command command)
    {
        command.Add(_user);
        command.Add(_password);
    }

    public HsqlConnectionStringBuilder Keys(ParseResult parsed, string source)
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

        return keys;
    }
}
