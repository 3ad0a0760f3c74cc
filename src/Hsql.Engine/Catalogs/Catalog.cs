using System.Collections.Immutable;
using Hsql.Sql;

namespace Hsql.Engine.Catalogs;

/// <summary>One immutable version of everything that DDL defines. A snapshot reads the version of its time, and plans are tied to one.</summary>
internal sealed record Catalog
{
    public const string DefaultSchema = "PUBLIC";

    public static Catalog Empty { get; } = new();

    public ImmutableSortedSet<string> Schemas { get; init; } = ImmutableSortedSet.Create(StringComparer.Ordinal, DefaultSchema);

    public DatabaseSettings Settings { get; init; } = DatabaseSettings.Default;

    /// <summary>The id of the next table, index or constraint. Generated names contain it, so replay must see the same one.</summary>
    public int NextId { get; init; } = 1;

    /// <summary>In the order of their ids.</summary>
    public IEnumerable<Table> Tables => TablesById.Values;

    private ImmutableSortedDictionary<int, Table> TablesById { get; init; } = ImmutableSortedDictionary<int, Table>.Empty;

    private ImmutableDictionary<(string Schema, string Name), int> TableIds { get; init; } = ImmutableDictionary<(string, string), int>.Empty;

    public Table? FindTable(int id) => TablesById.GetValueOrDefault(id);

    public Table? FindTable(string schema, string name) => TableIds.TryGetValue((schema, name), out var id) ? TablesById[id] : null;

    public IEnumerable<Table> TablesIn(string schema) => Tables.Where(table => table.Schema == schema);

    /// <summary>The foreign keys that refer to a table, each with the table that has it.</summary>
    public IEnumerable<(Table Child, ForeignKey Key)> ReferencesTo(Table parent) =>
        Tables.SelectMany(child => child.ForeignKeys.Where(key => key.ParentId == parent.Id).Select(key => (child, key)));

    public Table ParentOf(ForeignKey key) => TablesById[key.ParentId];

    /// <summary>Adds a table, or replaces the one with its id.</summary>
    public Catalog With(Table table)
    {
        var others = FindTable(table.Id) is { } old ? Without(old) : this;
        return this with { TablesById = others.TablesById.Add(table.Id, table), TableIds = others.TableIds.Add((table.Schema, table.Name), table.Id) };
    }

    public Catalog Without(Table table) =>
        this with { TablesById = TablesById.Remove(table.Id), TableIds = TableIds.Remove((table.Schema, table.Name)) };

    public string GetSchema(string name, SyntaxNode at) => Schemas.Contains(name)
        ? name
        : throw at.Error(SqlError.SchemaNotFound, $"Schema {name} does not exist.{Spelling.Suggest(name, Schemas)}");
}
