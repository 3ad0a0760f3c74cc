using Hsql.Ado;
using Hsql.Legacy.Reading.Binary;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Loading;

/// <summary>Runs the statements of a script or a log that are not single rows.</summary>
internal sealed class Definitions(Target target, TableSet tables, CachedRows data, Problems problems)
{
    private static readonly string[] SourceOptions = ["fs", "vs", "lvs", "encoding", "quoted", "all_quoted", "ignore_first"];

    private bool _hasUsers;

    /// <summary>The schemas that have been created.</summary>
    public HashSet<string> Schemas { get; } = [];

    /// <summary>Every source that a TEXT table was given, with its options.</summary>
    public List<string> Sources { get; } = [];

    /// <summary>The statements of a line. A view that Hsql cannot read is left out, since no row depends on it.</summary>
    public IReadOnlyList<Statement> Parse(Place place, string line)
    {
        try
        {
            return SqlParser.ParseScript(Prepare(line));
        }
        catch (HsqlException failure) when (failure.Error != SqlError.LimitExceeded && IsView(line))
        {
            problems.Survive(place, $"The view is left out: {failure.Message}");
            return [];
        }
    }

    public void Run(Place place, Statement statement)
    {
        switch (statement)
        {
            case SetStatement { Setting: Setting.Schema } set:
                target.Schema = set.Value.Value.AsText;
                break;
            case SetTableIndexStatement set:
                data.Load(tables.Get(set.Table.Schema, set.Table.Name), set.Roots);
                break;
            case SetTableSourceStatement set when !string.IsNullOrWhiteSpace(set.Source):
                Define(set with { Source = Translate(set.Source) });
                Sources.Add(set.Source);
                break;
            case SetPropertyStatement set:
                SetProperty(set.Name.ToLowerInvariant(), set);
                break;
            case GrantRightsStatement { IsClass: false } grant when grant.Target.Schema == "INFORMATION_SCHEMA":
            case var _ when StatementRules.IsIgnored(statement):
                break;
            case var _ when StatementRules.IsCommand(statement):
                problems.Warn(place, "The statement is not run: a database's files may hold only definitions and rows.");
                break;
            default:
                Define(StatementRules.IsAllowed(statement) ? GranteeNames.Fold(statement) : throw SqlError.AccessDenied.With(
                    "Access is denied: a database's files may hold only HSQLDB's definitions, and rows of plain values."));
                break;
        }
    }

    // Checks the line's size, and cuts off a comment that is never closed, which HSQLDB allows.
    private static string Prepare(string line)
    {
        var lexer = new Lexer(line);
        for (var count = 0; lexer.Next() is { Kind: not TokenKind.End } token; count++)
        {
            if (count > SqlLimits.MaxTokens)
            {
                throw SqlError.LimitExceeded.With($"The line is over the limit of {SqlLimits.MaxTokens} tokens.");
            }

            if (token.Kind == TokenKind.Error)
            {
                return token.GetSpan(line).StartsWith("/*") ? line[..token.Start] : line;
            }
        }

        return line;
    }

    // HSQLDB ignores options that it does not know, and its cache sizes are tuning.
    private static string Translate(string source)
    {
        var parts = source.Split(';');
        var options = parts.Skip(1).Where(option => option.Split('=', 2) is [var name, not ""] && SourceOptions.Contains(name.Trim()));
        return string.Join(';', [parts[0], .. options, "lenient=true"]);
    }

    private static bool IsView(string line)
    {
        var lexer = new Lexer(line);
        return lexer.Next().Keyword == Keyword.Create && lexer.Next().Keyword == Keyword.View;
    }

    // HSQLDB's system tables need grants and Hsql's do not, and HSQLDB lets a role be granted twice.
    private static bool IsHarmless(Statement statement, SqlError error) => statement switch
    {
        GrantRightsStatement grant => error == SqlError.TableNotFound && grant.Target.Name.StartsWith("SYSTEM_", StringComparison.Ordinal),

        // HSQLDB leaves out the schema of an empty table here.
        SetTableReadOnlyStatement => error == SqlError.TableNotFound,
        GrantRolesStatement => error == SqlError.AlreadyHasRole,
        _ => false,
    };

    private void SetProperty(string name, SetPropertyStatement set)
    {
        if (name is not ("readonly" or "hsqldb.files_readonly") && LegacyProperties.Carry(name, set.Value.Value.ToString()) is { } value)
        {
            Define(new SetPropertyStatement(name, new LiteralExpression(SqlValue.From(value))));
        }
    }

    private void Define(Statement statement)
    {
        // A new database has an administrator without a password, whom these files may not have.
        if (statement is CreateUserStatement && !_hasUsers)
        {
            target.Define("DROP USER IF EXISTS SA");
            _hasUsers = true;
        }

        tables.Before(statement);
        try
        {
            target.Define(statement.ToString());
        }
        catch (HsqlException failure) when (IsHarmless(statement, failure.Error))
        {
            return;
        }

        tables.After(statement);
        if (statement is CreateSchemaStatement create)
        {
            // HSQLDB's files have a schema's objects right after it, with no SET SCHEMA.
            target.Schema = create.Name;
            Schemas.Add(create.Name);
        }
        else if (statement is RenameStatement { Kind: ObjectKind.Schema } rename)
        {
            target.Schema = target.Schema == rename.Name.Name ? rename.NewName.Name : target.Schema;
            target.DefaultSchema = target.DefaultSchema == rename.Name.Name ? rename.NewName.Name : target.DefaultSchema;
        }
    }
}
