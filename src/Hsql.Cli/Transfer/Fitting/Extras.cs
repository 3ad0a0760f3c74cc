using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Fitting;

/// <summary>The parts of a design that only Hsql has.</summary>
internal static class Extras
{
    /// <summary>What a note calls a statement of the prelude or finale. It never holds a password.</summary>
    public static string Describe(Statement statement) => statement switch
    {
        CreateUserStatement user => $"User {user.Name}",
        SetPasswordStatement password => $"The password of {password.User}",
        CreateTriggerStatement trigger => $"Trigger {trigger.Name.Name}",
        _ => statement.ToString(),
    };

    /// <summary>Lists what a target of another engine has no place for, and gives the design without it.</summary>
    public static Design Drop(Design design, Job job, string engine)
    {
        var notes = job.IsDataOnly ? new Notes() : job.Notes;
        var statements = design.Prelude.Concat(design.Finale)
            .Where(item => item is not (CreateSchemaStatement or RenameStatement or DropStatement or SetPropertyStatement));
        foreach (var statement in statements)
        {
            notes.Skip(Describe(statement), $"it does not go to {engine}");
        }

        return design with
        {
            Prelude = [],
            Finale = [],
            Tables = [.. design.Tables.Where(table => !table.IsTemporary
                || notes.Skip($"Table {design.Describe(table.Name)}", $"{engine} stores no temporary tables"))],
        };
    }
}
