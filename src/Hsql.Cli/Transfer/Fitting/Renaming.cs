using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Fitting;

/// <summary>Puts a design under the target's rules for names: what needed no quotes in the source needs none there.</summary>
internal sealed class Renaming
{
    // Stands for the target's default schema while a tree is printed, since a column may be spelt like the source's.
    private const string DefaultSchema = "\0default schema";

    private readonly Design _design;
    private readonly Naming _to;
    private readonly NameMap _names;
    private readonly Dictionary<QualifiedName, string> _flatNames = [];
    private readonly Dictionary<string, HashSet<string>> _takenInSchema = [];

    private Renaming(Design design, Naming to, Job job)
    {
        (_design, _to, _names) = (design, to, new NameMap(design.Naming, to, job.KeepsCase, job.Notes));
        List<QualifiedName> relations =
        [
            .. design.Tables.Select(table => table.Name),
            .. design.Views.Select(view => view.Name),
            .. design.Sequences.Select(sequence => sequence.Name),
        ];
        if (to.DefaultSchema is null)
        {
            HashSet<string> taken = [.. relations.Where(IsInDefaultSchema).Select(name => name.Name)];
            foreach (var name in relations.Distinct().Where(name => !IsInDefaultSchema(name)))
            {
                _flatNames[name] = _names.Claim($"{name.Schema}_{name.Name}", taken);
                job.Notes.Change(design.Describe(name), $"it is {_flatNames[name]} in the target, which has no schemas");
            }
        }

        _names.Separate(
        [
            [.. design.Schemas],
            .. relations.Select(Place).GroupBy(name => name.Schema is null ? null : Rename(name.Schema), name => name.Name)
                .Select(group => group.ToList()),
            .. design.Tables.Select(table => table.Columns.Select(column => column.Name).ToList()),
            .. design.Views.Select(view => view.Columns.ToList()),
        ]);
        relations.ConvertAll(Rename).ForEach(name => TakenIn(name).Add(name.Name));
    }

    public static Design Apply(Design design, Naming to, Job job)
    {
        if (!design.IsForeign && to == Naming.Hsql)
        {
            return design;
        }

        var renaming = new Renaming(design, to, job);
        return design with
        {
            Naming = to,
            Tables = [.. design.Tables.Select(renaming.Rename)],
            Sequences = [.. design.Sequences.Select(sequence => sequence with { Name = renaming.Rename(sequence.Name) })],
            Views = [.. design.Views.Select(view =>
                new CreateViewStatement(renaming.Rename(view.Name), renaming.Rename(view.Columns), renaming.Rewrite(view.Query)))],
        };
    }

    private bool IsInDefaultSchema(QualifiedName name) => name.Schema == _design.Naming.DefaultSchema;

    private QualifiedName Place(QualifiedName name) => name.Schema is null ? name
        : _to.DefaultSchema is null ? new(null, _flatNames.GetValueOrDefault(name, name.Name))
        : IsInDefaultSchema(name) ? name with { Schema = DefaultSchema }
        : name;

    private string Rename(string name) => name == DefaultSchema ? _to.DefaultSchema! : _names[name];

    private SyntaxList<string> Rename(SyntaxList<string> names) => [.. names.Select(Rename)];

    private QualifiedName Rename(QualifiedName name)
    {
        var placed = Place(name);
        return new(placed.Schema is null ? null : Rename(placed.Schema), Rename(placed.Name));
    }

    private Table Rename(Table table)
    {
        var name = Rename(table.Name);
        return table with
        {
            Name = name,
            Columns = [.. table.Columns.Select(column => column with
            {
                Name = Rename(column.Name),
                Default = column.Default is null or LiteralExpression ? column.Default : Rewrite(column.Default),
            })],
            Constraints = [.. table.Constraints.Select(constraint => Rename(constraint) with
            {
                Schema = null,
                Name = constraint.Name is { } given && !given.StartsWith("SYS_", StringComparison.Ordinal) ? Claim(given) : null,
            })],
            Indexes = [.. table.Indexes.Select(index => index with
            {
                Name = new(null, Claim(index.Name.Name)),
                Table = name,
                Columns = [.. index.Columns.Select(column => column with { Name = Rename(column.Name) })],
            })],
        };

        // In PostgreSQL and SQLite, keys and indexes share their names with tables.
        string Claim(string given) => _names.Claim(Rename(given), TakenIn(name));
    }

    private ConstraintDefinition Rename(ConstraintDefinition constraint) => constraint switch
    {
        KeyDefinition key => key with { Columns = Rename(key.Columns) },
        ForeignKeyDefinition key =>
            key with { Columns = Rename(key.Columns), Parent = Rename(key.Parent), ParentColumns = Rename(key.ParentColumns) },
        _ => new CheckDefinition(Rewrite(((CheckDefinition)constraint).Condition)),
    };

    private T Rewrite<T>(T node)
        where T : SyntaxNode => Trees.Rewrite(
        node,
        part => part switch
        {
            NamedSource { Alias: null } source when _flatNames.ContainsKey(source.Name) => source with { Alias = new(source.Name.Name) },
            ColumnExpression { Table.Schema: not null } column when _to.DefaultSchema is null =>
                column with { Table = new(null, column.Table.Name) },
            QualifiedName name => Place(name),
            _ => part,
        },
        Rename);

    private HashSet<string> TakenIn(QualifiedName name)
    {
        _takenInSchema.TryAdd(name.Schema ?? "", new(_to.Comparer));
        return _takenInSchema[name.Schema ?? ""];
    }
}
