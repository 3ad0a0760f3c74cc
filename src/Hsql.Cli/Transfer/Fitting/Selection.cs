using System.IO.Enumeration;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Fitting;

/// <summary>Keeps the tables that the user chose, and whatever needs no others.</summary>
internal sealed class Selection(IReadOnlyList<string> included, IReadOnlyList<string> excluded)
{
    private readonly HashSet<string> _matched = [];

    public bool IsWanted(QualifiedName name) => (Matches(included, name) || included.Count == 0) & !Matches(excluded, name);

    public Design Apply(Design design, Notes notes)
    {
        List<Table> tables = [.. design.Tables.Where(table => IsWanted(table.Name))];
        HashSet<QualifiedName> kept = [.. tables.Select(table => table.Name)];
        var views = Views(design, kept, notes);
        var drawn = tables.SelectMany(table => table.Columns).SelectMany(SqlPrinter.Parts).Concat(views.SelectMany(SqlPrinter.Parts))
            .OfType<NextValueExpression>().Select(next => next.Sequence).ToHashSet();
        List<CreateSequenceStatement> sequences = [.. design.Sequences.Where(item => IsWanted(item.Name) || drawn.Contains(item.Name))];

        // A misspelt exclusion would copy what was meant to stay behind.
        if (included.Concat(excluded).FirstOrDefault(pattern => !_matched.Contains(pattern)) is { } unknown)
        {
            throw Job.Failure($"No table of the source matches {unknown}.");
        }

        kept.UnionWith(sequences.Select(sequence => sequence.Name));
        return design with
        {
            Tables = [.. tables.Select(table => table with { Constraints = [.. table.Constraints.Where(key => HasParent(table, key))] })],
            Views = views,
            Sequences = sequences,
            Finale = [.. design.Finale.Where(statement => SubjectOf(statement) is not { } subject || kept.Contains(subject))],
        };

        bool HasParent(Table table, ConstraintDefinition constraint) =>
            constraint is not ForeignKeyDefinition key || kept.Contains(key.Parent)
            || notes.Skip(Trees.Describe(key, design.Describe(table.Name)), "its parent is not carried");
    }

    private static QualifiedName? SubjectOf(Statement statement) => statement switch
    {
        GrantRightsStatement { IsClass: false } grant => grant.Target,
        GrantSequenceStatement grant => grant.Sequence,
        CreateTriggerStatement trigger => trigger.Table,
        CommentStatement comment => comment.Table,
        SetTableReadOnlyStatement setting => setting.Table,
        _ => null,
    };

    // Each view comes after those that it reads.
    private List<CreateViewStatement> Views(Design design, HashSet<QualifiedName> kept, Notes notes)
    {
        var waiting = design.Views.Where(view => IsWanted(view.Name) || !Matches(excluded, view.Name))
            .Select(view => (View: view, Reads: Trees.Relations(view.Query))).ToList();
        List<CreateViewStatement> views = [];
        while (waiting.FindIndex(item => item.Reads.All(IsThere)) is >= 0 and var ready)
        {
            views.Add(waiting[ready].View);
            kept.Add(views[^1].Name);
            waiting.RemoveAt(ready);
        }

        foreach (var (view, reads) in waiting.Where(item => IsWanted(item.View.Name) || item.Reads.Any(IsThere)))
        {
            notes.Skip($"View {design.Describe(view.Name)}", $"it reads {reads.First(name => !IsThere(name)).Name}, which is not carried");
        }

        return views;

        bool IsThere(QualifiedName name) => (name.Schema == "INFORMATION_SCHEMA" && !design.IsForeign)
            || kept.Contains(name with { Schema = name.Schema ?? design.Naming.DefaultSchema });
    }

    private bool Matches(IReadOnlyList<string> patterns, QualifiedName name)
    {
        List<string> found = [.. patterns.Where(pattern => pattern == name.Name
            || pattern == Trees.Quote(name) || pattern == SqlText.Delimit(name.Name)
            || FileSystemName.MatchesSimpleExpression(pattern, name.Name)
            || (pattern.Contains('.') && FileSystemName.MatchesSimpleExpression(pattern, $"{name.Schema}.{name.Name}")))];
        _matched.UnionWith(found);
        return found.Count > 0;
    }
}
