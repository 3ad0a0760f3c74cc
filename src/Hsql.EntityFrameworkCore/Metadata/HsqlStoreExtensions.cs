using System.Diagnostics.CodeAnalysis;
using Hsql.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Chooses where tables keep their rows. A migration moves a table whose store has changed.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first, required parameter.")]
public static class HsqlStoreExtensions
{
    /// <summary>Chooses the store of every table whose entity chooses none.</summary>
    /// <param name="model">The model.</param>
    /// <param name="store">MEMORY, CACHED, TEXT, POSTGRES, or the name of a store of your own.</param>
    public static ModelBuilder UseStore(this ModelBuilder model, string store)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.HasAnnotation(HsqlAnnotations.Store, NameOf(store));
    }

    /// <summary>Chooses the store of an entity's tables, and of those of its derived types.</summary>
    /// <param name="entity">The entity.</param>
    /// <param name="store">MEMORY, CACHED, TEXT, POSTGRES, or the name of a store of your own.</param>
    /// <param name="source">For TEXT the file with its options, and for POSTGRES the table's name there.</param>
    public static EntityTypeBuilder UseStore(this EntityTypeBuilder entity, string store, string? source = null)
    {
        ArgumentNullException.ThrowIfNull(entity);
        entity.Metadata.SetAnnotation(HsqlAnnotations.Store, NameOf(store));
        entity.Metadata.SetOrRemoveAnnotation(HsqlAnnotations.StoreSource, source);
        return entity;
    }

    /// <inheritdoc cref="UseStore(EntityTypeBuilder, string, string?)"/>
    public static EntityTypeBuilder<TEntity> UseStore<TEntity>(this EntityTypeBuilder<TEntity> entity, string store, string? source = null)
        where TEntity : class => (EntityTypeBuilder<TEntity>)UseStore((EntityTypeBuilder)entity, store, source);

    private static string NameOf(string store)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(store);
        return store.ToUpperInvariant();
    }
}
