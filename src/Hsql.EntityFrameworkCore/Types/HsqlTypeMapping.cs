using System.ComponentModel;
using System.Data.Common;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.Json;

namespace Hsql.EntityFrameworkCore.Types;

/// <summary>Maps a .NET type to an SQL type that holds it exactly. It is public because compiled models name it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HsqlTypeMapping : RelationalTypeMapping
{
    // It has no DbType, which would convert the value: a parameter keeps its own type, and the engine compares across types.
    internal HsqlTypeMapping(Type clrType, SqlType type, JsonValueReaderWriter json)
        : base(new RelationalTypeMappingParameters(
            new(clrType, keyComparer: TextCollations.KeysOf(clrType, type), jsonValueReaderWriter: json),
            type.ToString(),
            PostfixOf(type.Kind),
            unicode: type.Kind == SqlKind.Text,
            fixedLength: type.Name is "CHAR" or "BINARY"))
    {
    }

    private HsqlTypeMapping(RelationalTypeMappingParameters parameters)
        : base(parameters)
    {
    }

    /// <summary>The mapping that a compiled model clones.</summary>
    public static HsqlTypeMapping Default { get; } = new(typeof(long), SqlType.BigInt, JsonInt64ReaderWriter.Instance);

    /// <inheritdoc/>
    public override MethodInfo GetDataReaderMethod() =>
        ClrType == typeof(JsonTypePlaceholder) ? GetDataReaderMethod(typeof(string)) : base.GetDataReaderMethod();

    /// <summary>Turns the text of a JSON column into the stream that EF Core reads it from.</summary>
    public override Expression CustomizeDataReaderExpression(Expression expression) => ClrType == typeof(JsonTypePlaceholder)
        ? Expression.New(
            typeof(MemoryStream).GetConstructor([typeof(byte[])])!,
            Expression.Call(
                Expression.Property(null, typeof(Encoding), nameof(Encoding.UTF8)), nameof(Encoding.GetBytes), null, expression))
        : expression;

    /// <inheritdoc/>
    protected override RelationalTypeMapping Clone(RelationalTypeMappingParameters parameters) => new HsqlTypeMapping(parameters);

    /// <inheritdoc/>
    protected override string ProcessStoreType(RelationalTypeMappingParameters parameters, string storeType, string storeTypeNameBase) =>
        StoreTypeName.WithFacets(storeType, parameters.StoreTypePostfix, parameters.Size, parameters.Precision, parameters.Scale);

    /// <inheritdoc/>
    protected override string GenerateNonNullSqlLiteral(object value) => SqlText.ToLiteral(ClrValues.FromObject(Stored(value)));

    /// <inheritdoc/>
    protected override void ConfigureParameter(DbParameter parameter) => parameter.Value = Stored(parameter.Value);

    private static StoreTypePostfix PostfixOf(SqlKind kind) => kind switch
    {
        SqlKind.Text or SqlKind.Binary => StoreTypePostfix.Size,
        SqlKind.Decimal => StoreTypePostfix.PrecisionAndScale,
        SqlKind.Time or SqlKind.Timestamp or SqlKind.TimestampWithTimeZone => StoreTypePostfix.Precision,
        _ => StoreTypePostfix.None,
    };

    // C# compares chars as numbers, and SQL does not compare an interval with a time of day.
    private object? Stored(object? value) => value switch
    {
        int or ushort when this.StoredType() == typeof(char) => Convert.ToChar(value, CultureInfo.InvariantCulture),
        TimeSpan { Ticks: >= 0 and < TimeSpan.TicksPerDay } time when StoreTypeNameBase.Equals(
            "TIME", StringComparison.OrdinalIgnoreCase) =>
            TimeOnly.FromTimeSpan(time),
        _ => value,
    };
}
