using System.Diagnostics.CodeAnalysis;
using Hsql.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Configures identity columns. An integer key is one by convention, and counts from 1.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first, required parameter.")]
public static class HsqlIdentityExtensions
{
    /// <summary>Makes an integer property its table's identity column.</summary>
    /// <param name="property">The property, which need not be the key.</param>
    /// <param name="start">The first value.</param>
    /// <param name="increment">The step, which may be negative.</param>
    public static PropertyBuilder UseIdentityColumn(this PropertyBuilder property, long start = 1, long increment = 1)
    {
        ArgumentNullException.ThrowIfNull(property);
        ArgumentOutOfRangeException.ThrowIfZero(increment);
        return property.ValueGeneratedOnAdd().HasAnnotation(HsqlAnnotations.Identity, new Identity(start, increment).ToString());
    }

    /// <inheritdoc cref="UseIdentityColumn(PropertyBuilder, long, long)"/>
    public static PropertyBuilder<TProperty> UseIdentityColumn<TProperty>(
        this PropertyBuilder<TProperty> property, long start = 1, long increment = 1) =>
        (PropertyBuilder<TProperty>)UseIdentityColumn((PropertyBuilder)property, start, increment);
}
