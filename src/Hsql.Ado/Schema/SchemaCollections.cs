using System.Data;
using System.Data.Common;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>What a collection is filled from.</summary>
internal sealed record SchemaSource(ISession Session, string Version, (string Column, string Value)[] Restrictions, bool Async);

/// <summary>A collection of <c>GetSchema</c>.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IdentifierParts">How many parts the full name of one of its objects has.</param>
/// <param name="Restrictions">The columns that restrictions apply to, in order.</param>
/// <param name="Fill">Makes the table, with the rows that meet the restrictions when case is ignored.</param>
internal sealed record SchemaCollection(
    string Name, int IdentifierParts, string[] Restrictions, Func<SchemaSource, ValueTask<DataTable>> Fill);

/// <summary>Finds a collection and applies restrictions to it.</summary>
internal static class SchemaCollections
{
    private static readonly SchemaCollection[] All =
    [
        new(DbMetaDataCollectionNames.MetaDataCollections, 0, [], _ => new(ListCollections())),
        new(DbMetaDataCollectionNames.Restrictions, 0, [], _ => new(ListRestrictions())),
        new(DbMetaDataCollectionNames.DataSourceInformation, 0, [],
            source => new(DialectCollections.DataSourceInformation(source.Version))),
        new(DbMetaDataCollectionNames.DataTypes, 0, [], _ => new(DialectCollections.DataTypes())),
        new(DbMetaDataCollectionNames.ReservedWords, 0, [], _ => new(DialectCollections.ReservedWords())),
        .. CatalogCollections.All,
    ];

    public static async ValueTask<DataTable> Get(
        string collectionName, string?[] restrictionValues, ISession session, string version, bool async)
    {
        ArgumentNullException.ThrowIfNull(collectionName);
        var collection = Array.Find(All, known => known.Name.Equals(collectionName, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException(
                $"There is no collection {collectionName}. There are: {string.Join(", ", All.Select(known => known.Name))}.",
                nameof(collectionName));
        if (restrictionValues.Length > collection.Restrictions.Length)
        {
            throw new ArgumentException(
                $"{collection.Name} takes {collection.Restrictions.Length} restrictions.", nameof(restrictionValues));
        }

        (string Column, string Value)[] restrictions =
            [.. collection.Restrictions.Zip(restrictionValues, (column, value) => (column, value ?? "")).Where(given => given.Item2 != "")];
        var table = await collection.Fill(new(session, version, restrictions, async)).ConfigureAwait(false);
        table.TableName = collection.Name;
        foreach (var (column, value) in restrictions)
        {
            PreferExact(table, column, value);
        }

        return table;
    }

    // Unquoted names are stored in upper case, so case is ignored, but only for a name that matches nothing as written.
    private static void PreferExact(DataTable table, string column, string value)
    {
        var byExactness = table.Rows.Cast<DataRow>().ToLookup(row => value.Equals(row[column]));
        foreach (var row in byExactness.Contains(true) ? byExactness[false] : [])
        {
            table.Rows.Remove(row);
        }
    }

    private static DataTable ListCollections() => new SchemaField<SchemaCollection>[]
    {
        new(DbMetaDataColumnNames.CollectionName, typeof(string), collection => collection.Name),
        new(DbMetaDataColumnNames.NumberOfRestrictions, typeof(int), collection => collection.Restrictions.Length),
        new(DbMetaDataColumnNames.NumberOfIdentifierParts, typeof(int), collection => collection.IdentifierParts),
    }.ToTable(All);

    private static DataTable ListRestrictions() => new SchemaField<(string Collection, string Column, int Number)>[]
    {
        new(DbMetaDataColumnNames.CollectionName, typeof(string), restriction => restriction.Collection),
        new("RestrictionName", typeof(string), restriction => restriction.Column),
        new("RestrictionDefault", typeof(string), _ => null),
        new("RestrictionNumber", typeof(int), restriction => restriction.Number),
    }.ToTable(All.SelectMany(collection => collection.Restrictions.Select((column, i) => (collection.Name, column, i + 1))));
}
