using System.Globalization;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Hsql.EntityFrameworkCore.Metadata;

/// <summary>How an identity column counts.</summary>
internal sealed record Identity(long Start, long Increment)
{
    /// <summary>It does not start at 0, which EF Core takes for a key that is not set.</summary>
    public static Identity Usual { get; } = new(1, 1);

    public static Identity? Of(IReadOnlyAnnotatable annotated) => annotated[HsqlAnnotations.Identity] switch
    {
        null => null,
        string text when text.Split(',') is [var first, var second]
            && long.TryParse(first, CultureInfo.InvariantCulture, out var start)
            && long.TryParse(second, CultureInfo.InvariantCulture, out var increment) => new(start, increment),
        var other => throw new InvalidOperationException(
            $"The annotation {HsqlAnnotations.Identity} is '{other}', not 'start, increment'."),
    };

    /// <summary>Whether a property is an integer that the database generates, and that has no other source of values.</summary>
    /// <remarks>It asks only what a model's snapshot also knows.</remarks>
    public static bool Suits(IReadOnlyProperty property, in StoreObjectIdentifier table) =>
        property.ValueGenerated == ValueGenerated.OnAdd
        && property[HsqlAnnotations.HiLoSequence] is null
        && !property.TryGetDefaultValue(table, out _)
        && property.GetDefaultValueSql(table) is null
        && property.GetComputedColumnSql(table) is null
        && property.GetColumnType(table) is { } name && StoreTypeName.Parse(name) is { } type
        && (type.Kind.IsInteger() || type is { Kind: SqlKind.Decimal, Size: not null, Scale: null or 0 });

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Start}, {Increment}");
}
