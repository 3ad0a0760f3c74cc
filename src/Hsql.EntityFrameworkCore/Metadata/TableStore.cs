using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Hsql.EntityFrameworkCore.Metadata;

/// <summary>Where a table keeps its rows.</summary>
internal sealed record TableStore(string Name, string? Source = null)
{
    public const string Memory = "MEMORY";
    public const string Text = "TEXT";

    /// <summary>What something's own annotations say.</summary>
    public static TableStore? Of(IReadOnlyAnnotatable annotated) =>
        annotated[HsqlAnnotations.Store] is string name ? new(name, (string?)annotated[HsqlAnnotations.StoreSource]) : null;

    /// <summary>What an entity type, or the nearest of its bases, asks of a table. A source is for its own main table alone.</summary>
    public static TableStore? ChosenBy(IReadOnlyEntityType entity, in StoreObjectIdentifier table)
    {
        var chooser = entity.GetAllBaseTypesInclusive().LastOrDefault(type => Of(type) is not null);
        return chooser is null ? null
            : StoreObjectIdentifier.Create(chooser, StoreObjectType.Table) == table ? Of(chooser)
            : Of(chooser)! with { Source = null };
    }
}
