using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Hsql.EntityFrameworkCore.Metadata;

/// <summary>Refuses a model whose options contradict each other. What only a new table cannot have is refused when one is made.</summary>
internal sealed class HsqlModelValidator(
    ModelValidatorDependencies dependencies, RelationalModelValidatorDependencies relationalDependencies)
    : RelationalModelValidator(dependencies, relationalDependencies)
{
    protected override void ValidateSharedTableCompatibility(
        IReadOnlyList<IEntityType> mappedTypes, in StoreObjectIdentifier storeObject,
            IDiagnosticsLogger<DbLoggerCategory.Model.Validation> logger)
    {
        base.ValidateSharedTableCompatibility(mappedTypes, storeObject, logger);
        var table = storeObject;
        if (mappedTypes.Select(entity => (Entity: entity, Store: TableStore.ChosenBy(entity, table)))
            .Where(choice => choice.Store is not null).DistinctBy(choice => choice.Store).ToList() is [var one, var other, ..])
        {
            throw new InvalidOperationException(
                $"'{one.Entity.DisplayName()}' and '{other.Entity.DisplayName()}' share the table '{table.DisplayName()}', "
                + "but UseStore gives them different stores or sources.");
        }

        if (mappedTypes.SelectMany(entity => entity.GetDeclaredProperties()).FirstOrDefault(property =>
            Identity.Of(property) is not null && property.GetColumnName(table) is not null
                && !Identity.Suits(property, table)) is { } misfit)
        {
            throw new InvalidOperationException(
                $"'{misfit.DeclaringType.DisplayName()}.{misfit.Name}' cannot be an identity column. That takes an integer which is "
                + "generated on add, and has no default, computed value or sequence.");
        }
    }

    // EF Core warns of any generated key in a TPC hierarchy, but only identities, which count for each table, repeat values.
    protected override void ValidateValueGeneration(
        IEntityType entityType, IKey key, IDiagnosticsLogger<DbLoggerCategory.Model.Validation> logger)
    {
        if (key.Properties.Any(property => Identity.Of(property) is not null))
        {
            base.ValidateValueGeneration(entityType, key, logger);
        }
    }
}
