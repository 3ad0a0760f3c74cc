using System.Reflection;
using Hsql.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Hsql.EntityFrameworkCore.Design;

/// <summary>Writes annotations as the calls that set them, in snapshots and scaffolded models.</summary>
internal sealed class HsqlAnnotationCodeGenerator(AnnotationCodeGeneratorDependencies dependencies) : AnnotationCodeGenerator(dependencies)
{
    private static MethodInfo ModelStore => new Func<ModelBuilder, string, ModelBuilder>(HsqlStoreExtensions.UseStore).Method;

    private static MethodInfo EntityStore =>
        new Func<EntityTypeBuilder, string, string?, EntityTypeBuilder>(HsqlStoreExtensions.UseStore).Method;

    private static MethodInfo IdentityColumn =>
        new Func<PropertyBuilder, long, long, PropertyBuilder>(HsqlIdentityExtensions.UseIdentityColumn).Method;

    public override IReadOnlyList<MethodCallCodeFragment> GenerateFluentApiCalls(
        IEntityType entityType, IDictionary<string, IAnnotation> annotations)
    {
        // An owned type has another kind of builder.
        if (entityType.IsOwned() || !annotations.Remove(HsqlAnnotations.Store, out var store))
        {
            return base.GenerateFluentApiCalls(entityType, annotations);
        }

        MethodCallCodeFragment call = annotations.Remove(HsqlAnnotations.StoreSource, out var source)
            ? new(EntityStore, store.Value, source.Value)
            : new(EntityStore, store.Value);
        return [.. base.GenerateFluentApiCalls(entityType, annotations), call];
    }

    protected override MethodCallCodeFragment? GenerateFluentApi(IModel model, IAnnotation annotation) =>
        annotation.Name == HsqlAnnotations.Store ? new(ModelStore, annotation.Value) : null;

    protected override MethodCallCodeFragment? GenerateFluentApi(IProperty property, IAnnotation annotation) =>
        annotation.Name == HsqlAnnotations.Identity && property.DeclaringType is IEntityType && Identity.Of(property) is { } identity
            ? new(IdentityColumn, identity.Start, identity.Increment)
            : null;
}
