using System.Collections.Frozen;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.Json;

namespace Hsql.EntityFrameworkCore.Types;

/// <summary>Pairs .NET types with SQL types. Where it has no pair, EF Core tries its value converters.</summary>
internal sealed class HsqlTypeMappingSource(
    TypeMappingSourceDependencies dependencies, RelationalTypeMappingSourceDependencies relationalDependencies)
    : RelationalTypeMappingSource(dependencies, relationalDependencies)
{
    private static readonly FrozenDictionary<Type, (SqlType Type, JsonValueReaderWriter Json)> Defaults =
        new Dictionary<Type, (SqlType, JsonValueReaderWriter)>
        {
            [typeof(bool)] = (SqlType.Boolean, JsonBoolReaderWriter.Instance),
            [typeof(sbyte)] = (SqlType.TinyInt, JsonSByteReaderWriter.Instance),
            [typeof(byte)] = (SqlType.SmallInt, JsonByteReaderWriter.Instance),
            [typeof(short)] = (SqlType.SmallInt, JsonInt16ReaderWriter.Instance),
            [typeof(ushort)] = (SqlType.Integer, JsonUInt16ReaderWriter.Instance),
            [typeof(int)] = (SqlType.Integer, JsonInt32ReaderWriter.Instance),
            [typeof(uint)] = (SqlType.BigInt, JsonUInt32ReaderWriter.Instance),
            [typeof(long)] = (SqlType.BigInt, JsonInt64ReaderWriter.Instance),
            [typeof(ulong)] = (SqlType.Decimal with { Size = 20, Scale = 0 }, JsonUInt64ReaderWriter.Instance),
            [typeof(decimal)] = (SqlType.Decimal, JsonDecimalReaderWriter.Instance),
            [typeof(float)] = (SqlType.Real, JsonFloatReaderWriter.Instance),
            [typeof(double)] = (SqlType.Double, JsonDoubleReaderWriter.Instance),
            [typeof(char)] = (SqlType.VarChar with { Size = 1 }, JsonCharReaderWriter.Instance),
            [typeof(string)] = (SqlType.VarChar, JsonStringReaderWriter.Instance),
            [typeof(byte[])] = (SqlType.VarBinary, JsonByteArrayReaderWriter.Instance),
            [typeof(Guid)] = (SqlType.Uuid, JsonGuidReaderWriter.Instance),
            [typeof(DateOnly)] = (SqlType.Date, JsonDateOnlyReaderWriter.Instance),
            [typeof(TimeOnly)] = (SqlType.Time, JsonTimeOnlyReaderWriter.Instance),
            [typeof(DateTime)] = (SqlType.Timestamp, JsonDateTimeReaderWriter.Instance),
            [typeof(DateTimeOffset)] = (SqlType.TimestampWithTimeZone, JsonDateTimeOffsetReaderWriter.Instance),
            [typeof(TimeSpan)] = (SqlType.Interval, JsonTimeSpanReaderWriter.Instance),
            [typeof(JsonTypePlaceholder)] = (SqlType.VarChar, JsonStringReaderWriter.Instance),
        }.ToFrozenDictionary();

    /// <summary>The kind of the SQL type that a .NET type has unless the model names another.</summary>
    public static SqlKind UsualKind(Type clrType) => Defaults[clrType].Type.Kind;

    // A foreign key compares as its principal does.
    public override CoreTypeMapping? FindMapping(IProperty property)
    {
        var mapping = (RelationalTypeMapping?)base.FindMapping(property);
        var collation = property.GetPrincipals().Select(key => key[RelationalAnnotationNames.Collation]).OfType<string>().FirstOrDefault();
        if (mapping is null || collation is null)
        {
            return mapping;
        }

        var type = TextCollations.Apply(collation, mapping.StoreType);
        return mapping.WithStoreTypeAndSize(type.ToString(), mapping.Size).Clone(keyComparer: TextCollations.KeysOf(mapping.ClrType, type));
    }

    protected override RelationalTypeMapping? FindMapping(in RelationalTypeMappingInfo mappingInfo) =>
        base.FindMapping(mappingInfo) ?? Find(mappingInfo)?.WithTypeMappingInfo(mappingInfo);

    protected override string? ParseStoreTypeName(
        string? storeTypeName, ref bool? unicode, ref int? size, ref int? precision, ref int? scale)
    {
        if (storeTypeName is null || StoreTypeName.Parse(storeTypeName) is not { } type)
        {
            return storeTypeName;
        }

        if (type.Kind is SqlKind.Text or SqlKind.Binary)
        {
            size = type.Size ?? size;
        }
        else if (type.Size is not null)
        {
            (precision, scale) = (type.Size, type.Scale);
        }

        return type.Name;
    }

    private static RelationalTypeMapping? Find(in RelationalTypeMappingInfo info)
    {
        var type = info.StoreTypeName is { } name ? StoreTypeName.Parse(name)
            : info.ClrType is not null && Defaults.TryGetValue(info.ClrType, out var usual) ? WithLength(usual.Type, info)
            : null;
        if (type is null)
        {
            return null;
        }

        var clrType = info.ClrType ?? UsualClrType(type);
        if (clrType == typeof(int) && type.Kind == SqlKind.Integer)
        {
            // EF Core casts to this class when it expands a collection parameter.
            return new IntTypeMapping(type.ToString(), dbType: null);
        }

        return Defaults.TryGetValue(clrType, out var own) && Holds(type.Kind, own.Type.Kind)
            ? new HsqlTypeMapping(clrType, type, own.Json)
            : null;
    }

    // Only a length makes a fixed length mean anything.
    private static SqlType WithLength(SqlType type, in RelationalTypeMappingInfo info) =>
        info is not { IsFixedLength: true, Size: > 0 } ? type
        : info.ClrType == typeof(string) ? SqlType.Char
        : info.ClrType == typeof(byte[]) ? SqlType.Binary
        : type;

    private static Type UsualClrType(SqlType type) => type.Kind switch
    {
        SqlKind.Date => typeof(DateOnly),
        SqlKind.Time => typeof(TimeOnly),
        _ => ClrValues.TypeOf(type.Kind),
    };

    // The pairs that a reader's getters and a column's conversions serve without a value converter.
    private static bool Holds(SqlKind column, SqlKind value) => column == value || (column, value)
        is ( >= SqlKind.TinyInt and <= SqlKind.Double, >= SqlKind.TinyInt and <= SqlKind.Double)
        or (SqlKind.Date, SqlKind.Timestamp)
        or (SqlKind.Time, SqlKind.Interval);
}
