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
        CommentStatement comment =>
            $"The comment on {Naming.Hsql.Describe(comment.Table)}{(comment.Column is null ? "" : ".")}{comment.Column}",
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

        design = Simplify(design, job, engine);
        return design with
        {
            Prelude = [],
            Finale = [],
            Tables = [.. design.Tables.Where(table => !table.IsTemporary
                || notes.Skip($"Table {design.Describe(table.Name)}", $"{engine} stores no temporary tables"))],
        };
    }

    /// <summary>
    /// Lists the clauses of columns, indexes and sequences that another engine does not get, and gives the design without them.
    /// </summary>
    public static Design Simplify(Design design, Job job, string engine)
    {
        var (notes, reason) = (job.IsDataOnly ? new Notes() : job.Notes, $"it does not go to {engine}");
        return design with
        {
            Sequences = [.. design.Sequences.Select(Unbounded)],
            Tables = [.. design.Tables.Select(table => table with
            {
                Columns = [.. table.Columns.Select(column => Plain(column, $"{design.Describe(table.Name)}.{column.Name}"))],
                Indexes = [.. table.Indexes
                    .Where(index => index.Filter is null || notes.Skip($"Index {index.Name.Name}", $"its filter does not go to {engine}"))],
            })],
        };

        CreateSequenceStatement Unbounded(CreateSequenceStatement sequence)
        {
            var type = sequence.Type.Kind == SqlKind.BigInt ? SqlType.BigInt : SqlType.Integer;
            var plain = new CreateSequenceStatement(sequence.Name, type, sequence.Start, sequence.Increment);
            _ = plain == sequence || notes.Skip($"The range of sequence {design.Describe(sequence.Name)}", reason);
            return plain;
        }

        ColumnDefinition Plain(ColumnDefinition column, string name)
        {
            _ = column.Computed is null || notes.Skip($"The computation of {name}", $"only its values go to {engine}");
            _ = column.OnUpdate is null || notes.Skip($"ON UPDATE of {name}", reason);
            var keepsIdentity =
                column.Identity is null || column.Type.Kind.IsInteger() || notes.Skip($"The DECIMAL identity {name}", reason);
            return column with { Computed = null, OnUpdate = null, Identity = keepsIdentity ? column.Identity : null };
        }
    }
}
