using System.CommandLine;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.SqlTool.Connecting;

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
        Operands.RefuseUnknownScheme(source);
        return Keys(source, parsed.GetValue(_user), parsed.GetValue(_password), Environment.GetEnvironmentVariable("HSQL_PASSWORD"));
    }

    /// <summary>The options win over the entry's user and password.</summary>
    public HsqlConnectionStringBuilder Keys(ParseResult parsed, RcEntry entry)
    {
        var user = parsed.GetValue(_user) ?? entry.User;
        var password = parsed.GetValue(_password) ?? entry.Password;
        var keys = Keys(entry.Url, user, password, Environment.GetEnvironmentVariable("HSQL_PASSWORD"));
        if (!keys.ContainsKey("Password"))
        {
            keys.Password = PasswordPrompt.Ask(keys.UserID);
        }

        return keys;
    }

    /// <summary>The fallback is the password where neither an option nor the source gives one.</summary>
    public static HsqlConnectionStringBuilder Keys(string source, string? user, string? password, string? fallback)
    {
        // A bare path is taken as it is, whatever it holds. After a scheme, ;key=value is a property, as in a JDBC URL.
        var hasProperties = Operands.HasScheme(source) && !source.StartsWith("jdbc:", StringComparison.OrdinalIgnoreCase)
            && source.IndexOf(';') is >= 0 and var semicolon && source.IndexOf('=', semicolon) >= 0;
        var keys = new HsqlConnectionStringBuilder { DataSource = hasProperties ? $"jdbc:hsqldb:{source}" : source, CommandTimeout = 0 };
        if (user is not null)
        {
            keys.UserID = user;
        }

        if ((password ?? (keys.Password == "" ? fallback : null)) is { } given)
        {
            keys.Password = given;
        }

        return keys;
    }
}
