using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Hsql.EntityFrameworkCore.Metadata;

/// <summary>Tells migrations what the model means for each table and column.</summary>
internal sealed class HsqlAnnotationProvider(RelationalAnnotationProviderDependencies dependencies)
    : RelationalAnnotationProvider(dependencies)
{
    public override IEnumerable<IAnnotation> For(IRelationalModel model, bool designTime) =>
        designTime && model.Collation is { } collation ? [new Annotation(HsqlAnnotations.Collation, collation)] : [];

    public override IEnumerable<IAnnotation> For(ITable table, bool designTime)
    {
        if (!designTime)
        {
            yield break;
        }

        var name = StoreObjectIdentifier.Table(table.Name, table.Schema);
        var store = table.EntityTypeMappings.Select(mapping => mapping.TypeBase).OfType<IEntityType>()
            .Select(entity => TableStore.ChosenBy(entity, name))
            .FirstOrDefault(chosen => chosen is not null) ?? TableStore.Of(table.Model.Model);
        if (store is not null)
        {
            yield return new Annotation(HsqlAnnotations.Store, store.Name);
        }

        if (store?.Source is { } source)
        {
            yield return new Annotation(HsqlAnnotations.StoreSource, source);
        }
    }

    public override IEnumerable<IAnnotation> For(IColumn column, bool designTime)
    {
        // A JSON column has no property.
        if (!designTime || column.PropertyMappings.Count == 0)
        {
            yield break;
        }

        var table = StoreObjectIdentifier.Table(column.Table.Name, column.Table.Schema);
        var numbered = column.PropertyMappings.Select(mapping => mapping.Property)
            .FirstOrDefault(property => Identity.Suits(property, table) && !IsCopy(column, property));
        if (numbered is not null)
        {
            yield return new Annotation(HsqlAnnotations.Identity, (Identity.Of(numbered) ?? Identity.Usual).ToString());
        }

        if (column is { IsRowVersion: true, ComputedColumnSql: null })
        {
            yield return new Annotation(HsqlAnnotations.RowVersion, true);
        }
    }

    public override IEnumerable<IAnnotation> For(ITableIndex index, bool designTime) =>
        designTime ? NameIfRepeated(index.Name, index.Table, table => table.Indexes.Select(other => other.Name)) : [];

    public override IEnumerable<IAnnotation> For(IUniqueConstraint constraint, bool designTime) =>
        designTime ? NameIfRepeated(constraint.Name, constraint.Table, table => table.UniqueConstraints.Select(other => other.Name)) : [];

    public override IEnumerable<IAnnotation> For(IForeignKeyConstraint foreignKey, bool designTime) => designTime
        ? NameIfRepeated(foreignKey.Name, foreignKey.Table, table => table.ForeignKeyConstraints.Select(other => other.Name))
        : [];

    // EF Core gives a name from a base type to each table of a TPC hierarchy.
    // The first table keeps it: EF Core has not yet filled in those that follow.
    private static IEnumerable<IAnnotation> NameIfRepeated(string name, ITable table, Func<ITable, IEnumerable<string>> namesIn) =>
        table.Model.Tables.TakeWhile(other => other != table).Any(other => other.Schema == table.Schema && namesIn(other).Contains(name))
            ? [new Annotation(HsqlAnnotations.Name, $"{name}_{table.Name}")]
            : [];

    // An entity with several tables gets its key from the first.
    private static bool IsCopy(IColumn column, IProperty property) => property.GetContainingForeignKeys().Any(
        key => key.PrincipalKey.Properties.SequenceEqual(key.Properties) && !IsFirstTable(column.Table, property));

    private static bool IsFirstTable(ITable table, IProperty property) =>
        StoreObjectIdentifier.Create(property.DeclaringType, StoreObjectType.Table) is not { } first
        || first == StoreObjectIdentifier.Table(table.Name, table.Schema);
}
