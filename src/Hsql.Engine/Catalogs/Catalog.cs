using System.Collections.Immutable;
using Hsql.Engine.Access;
using Hsql.Sql;

namespace Hsql.Engine.Catalogs;

/// <summary>One immutable version of all that DDL defines. A snapshot reads the version of its time, and plans are tied to one.</summary>
internal sealed record Catalog
{
    public static Catalog Empty { get; } = new Catalog()
        .With(new Schema(Schema.Public, Grantee.Dba))
        .With(new Grantee(Grantee.Public, IsUser: false))
        .With(new Grantee(Grantee.Dba, IsUser: false))
        .With(new Grantee(Grantee.FirstUser, IsUser: true) { Roles = ImmutableSortedSet.Create(StringComparer.Ordinal, Grantee.Dba) });

    /// <summary>All but INFORMATION_SCHEMA, which holds nothing that DDL made.</summary>
    public ImmutableSortedDictionary<string, Schema> Schemas { get; init; } = ByName<Schema>();

    /// <summary>Where a session starts, unless its user has an initial schema.</summary>
    public string DefaultSchema { get; init; } = Schema.Public;

    public ImmutableSortedDictionary<string, Grantee> Grantees { get; init; } = ByName<Grantee>();

    /// <summary>What each name of CREATE ALIAS stands for.</summary>
    public ImmutableSortedDictionary<string, string> Aliases { get; init; } = ByName<string>();

    public DatabaseSettings Settings { get; init; } = DatabaseSettings.Default;

    /// <summary>The name in SET DATABASE COLLATION, if it was given, and the order that it stands for.</summary>
    public (string? Name, Collation Order) Collation { get; init; } = (null, Hsql.Collation.Ordinal);

    /// <summary>The id of the next object, index or constraint. Generated names contain it, so replay must see the same one.</summary>
    public int NextId { get; init; } = 1;

    /// <summary>In the order of their ids, so a view comes after those that it reads.</summary>
    public IEnumerable<SchemaObject> Objects => ObjectsById.Values;

    public IEnumerable<Table> Tables => Objects.OfType<Table>();

    private ImmutableSortedDictionary<int, SchemaObject> ObjectsById { get; init; } = ImmutableSortedDictionary<int, SchemaObject>.Empty;

    private ImmutableDictionary<(bool IsSequence, string Schema, string Name), int> Ids { get; init; } =
        ImmutableDictionary<(bool, string, string), int>.Empty;

    public SchemaObject? Find(int id) => ObjectsById.GetValueOrDefault(id);

    public Table? FindTable(int id) => Find(id) as Table;

    /// <summary>A table or a view.</summary>
    public SchemaObject? FindRelation(string schema, string name) => Ids.TryGetValue((false, schema, name), out var id) ? Find(id) : null;

    public Sequence? FindSequence(string schema, string name) =>
        Ids.TryGetValue((true, schema, name), out var id) ? (Sequence?)Find(id) : null;

    public IEnumerable<T> In<T>(string schema)
        where T : SchemaObject => Objects.OfType<T>().Where(found => found.Schema == schema);

    /// <summary>The foreign keys that refer to a table, each with the table that has it.</summary>
    public IEnumerable<(Table Child, ForeignKey Key)> ReferencesTo(Table parent) =>
        Tables.SelectMany(child => child.ForeignKeys.Where(key => key.ParentId == parent.Id).Select(key => (child, key)));

    public Table ParentOf(ForeignKey key) => FindTable(key.ParentId)!;

    /// <summary>Adds an object, or replaces the one with its id.</summary>
    public Catalog With(SchemaObject added)
    {
        var others = Find(added.Id) is { } old ? Without(old) : this;
        return this with { ObjectsById = others.ObjectsById.Add(added.Id, added), Ids = others.Ids.Add(KeyOf(added), added.Id) };
    }

    /// <summary>For a copy of the database, which links to the same external tables and must never drop them.</summary>
    public Catalog Disowning() => Tables.Where(table => table.External is not null)
        .Aggregate(this, (catalog, table) => catalog.With(table with { External = table.External! with { IsOwned = false } }));

    public Catalog With(Schema schema) => this with { Schemas = Schemas.SetItem(schema.Name, schema) };

    public Catalog With(Grantee grantee) => this with { Grantees = Grantees.SetItem(grantee.Name, grantee) };

    public Catalog Without(SchemaObject removed) =>
        this with { ObjectsById = ObjectsById.Remove(removed.Id), Ids = Ids.Remove(KeyOf(removed)) };

    public string GetSchema(string name, SyntaxNode at) => Schemas.ContainsKey(name) || name == Schema.Information
        ? name
        : throw at.Error(SqlError.SchemaNotFound, $"Schema {name} does not exist.{Spelling.Suggest(name, Schemas.Keys)}");

    private static (bool, string, string) KeyOf(SchemaObject named) => (named is Sequence, named.Schema, named.Name);

    private static ImmutableSortedDictionary<string, T> ByName<T>() => ImmutableSortedDictionary.Create<string, T>(StringComparer.Ordinal);
}
