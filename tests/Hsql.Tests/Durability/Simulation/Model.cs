using System.Collections.Immutable;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>What a database should hold after some commit.</summary>
/// <param name="Tables">The tables that the workload makes, changes and drops.</param>
/// <param name="Stamps">The number of rows in STAMPS, whose values come from an identity and a sequence; null before it exists.</param>
internal sealed record Model(ImmutableSortedDictionary<string, ModelTable> Tables, int? Stamps)
{
    public static Model Empty { get; } = new(ImmutableSortedDictionary.Create<string, ModelTable>(StringComparer.Ordinal), null);

    /// <summary>What the files hold that TEXT tables have let go of, by name.</summary>
    public ImmutableSortedDictionary<string, ModelTable> Released { get; init; } = ImmutableSortedDictionary<string, ModelTable>.Empty;

    /// <summary>How often a table has been given a file.</summary>
    public int Attachments { get; init; }

    /// <summary>What each source file holds after a checkpoint.</summary>
    public ImmutableSortedDictionary<string, ModelTable> Files =>
        Released.SetItems(Tables.Values.Where(table => table.IsAttached).Select(table => KeyValuePair.Create(table.File!, table)));

    public Model With(string name, ModelTable table) => this with { Tables = Tables.SetItem(name, table) };

    public Model Without(string name) => this with { Tables = Tables.Remove(name) };

    /// <summary>What <see cref="Contents.Of"/> gives for an equal database.</summary>
    public string Describe() => Contents.Describe(Stamps, Tables.Select(entry => entry.Value.Describe(entry.Key)));
}

/// <summary>A table of ID, N and NOTE, and at times a column EXTRA that is always 7.</summary>
internal sealed record ModelTable(string Store, ImmutableList<ModelRow> Rows, ImmutableSortedSet<string> Indexed, bool HasExtra)
{
    /// <summary>The source of a TEXT table, also while that is off.</summary>
    public string? File { get; init; }

    public bool IsAttached { get; init; }

    public IEnumerable<string> DescribeRows() => Rows.Select(row => row.Describe(HasExtra ? 7 : null));

    public string Describe(string name) =>
        Contents.Describe(name, Contents.DescribeStore(Store, File, IsAttached), Indexed, DescribeRows());
}

internal sealed record ModelRow(int Id, int N, string Note)
{
    public string Describe(int? extra) => $"{Id}:{N}:{Note.Length}#{Note.GetHashCode(StringComparison.Ordinal):x}:{extra}";
}
