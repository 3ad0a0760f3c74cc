using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Types;

/// <summary>Questions about the .NET types of properties and values.</summary>
internal static class ClrTypes
{
    public static Type WithoutNullable(this Type type) => Nullable.GetUnderlyingType(type) ?? type;

    /// <summary>The type that reaches the database: that of the value converter, if there is one.</summary>
    public static Type StoredType(this CoreTypeMapping mapping) =>
        (mapping.Converter?.ProviderClrType ?? mapping.ClrType).WithoutNullable();

    /// <inheritdoc cref="StoredType(CoreTypeMapping)"/>
    public static Type StoredType(this SqlExpression value) =>
        value.TypeMapping is { Converter: not null } mapping ? mapping.StoredType() : value.Type;

    public static bool IsInteger(this Type type) => !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    public static bool IsNumber(this Type type) => !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    public static bool IsTemporal(this Type type) => type == typeof(DateTime) || type == typeof(DateTimeOffset)
        || type == typeof(DateOnly) || type == typeof(TimeOnly) || type == typeof(TimeSpan);
}
