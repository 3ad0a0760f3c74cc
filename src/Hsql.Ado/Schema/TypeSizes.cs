namespace Hsql.Ado;

/// <summary>A type's sizes as ADO.NET's metadata names them. Each is null where it does not apply or was not declared.</summary>
internal static class TypeSizes
{
    public static int? Length(SqlType type) => type.Kind is SqlKind.Text or SqlKind.Binary ? type.Size : null;

    public static int? Precision(SqlType type) => type.Kind switch
    {
        SqlKind.TinyInt => 3,
        SqlKind.SmallInt => 5,
        SqlKind.Integer => 10,
        SqlKind.BigInt => 19,
        SqlKind.Double => 17,
        SqlKind.Decimal => type.Size,
        _ => null,
    };

    public static int? Scale(SqlType type) => type.Kind.IsInteger() ? 0 : type.Kind == SqlKind.Decimal ? type.Scale : null;
}
