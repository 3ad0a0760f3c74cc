using Hsql.Engine.Catalogs;
using Hsql.Engine.Interop;
using static Hsql.Engine.SystemTables.SystemTable;

namespace Hsql.Engine.SystemTables;

/// <summary>The columns of tables, views and system tables.</summary>
internal static class ColumnTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_COLUMNS", "The columns, with JDBC's codes for their types",
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME! COLUMN_NAME! DATA_TYPE:SMALLINT! TYPE_NAME! COLUMN_SIZE:INTEGER BUFFER_LENGTH:INTEGER
            DECIMAL_DIGITS:INTEGER NUM_PREC_RADIX:INTEGER NULLABLE:INTEGER! REMARKS COLUMN_DEF SQL_DATA_TYPE:INTEGER
            SQL_DATETIME_SUB:INTEGER CHAR_OCTET_LENGTH:INTEGER ORDINAL_POSITION:INTEGER! IS_NULLABLE! SCOPE_CATLOG SCOPE_SCHEMA SCOPE_TABLE
            SOURCE_DATA_TYPE TYPE_SUB:INTEGER!
            """,
            visible => PerColumn(visible, ForJdbc)),
        new("COLUMNS", "The columns of tables, views and system tables",
            """
            TABLE_CATALOG TABLE_SCHEMA! TABLE_NAME! COLUMN_NAME! ORDINAL_POSITION:INTEGER! COLUMN_DEFAULT IS_NULLABLE! DATA_TYPE!
            CHARACTER_MAXIMUM_LENGTH:INTEGER CHARACTER_OCTET_LENGTH:INTEGER NUMERIC_PRECISION:INTEGER NUMERIC_PRECISION_RADIX:INTEGER
            NUMERIC_SCALE:INTEGER DATETIME_PRECISION:INTEGER IS_IDENTITY! IDENTITY_GENERATION IDENTITY_START:BIGINT
            IDENTITY_INCREMENT:BIGINT GENERATION_EXPRESSION IS_STORED ON_UPDATE DECLARED_TYPE! REMARKS
            """,
            visible => PerColumn(visible, ForStandard)),
    ];

    private static IEnumerable<object?[]> PerColumn(VisibleCatalog visible, Func<Column, int, object?[]> describe) =>
        visible.Relations.SelectMany(relation => relation.GetColumns().Select(object?[] (column, i) =>
            [null, relation.Schema, relation.Name, column.Name, .. describe(column, i + 1)]));

    private static object?[] ForJdbc(Column column, int position)
    {
        var (type, jdbc) = (column.Type, JdbcType.Of(column.Type));
        return
        [
            jdbc.Code, type.Name, JdbcType.SizeOf(type), JdbcType.BytesOf(type), JdbcType.ScaleOf(type), jdbc.Radix,
            column.IsNullable ? 1 : 0, column.Comment, column.Default?.ToString(), jdbc.CliCode, jdbc.DateTimeCode,
            type.Kind == SqlKind.Text ? JdbcType.BytesOf(type) : null, position, YesOrNo(column.IsNullable), null, null, null, null,
            jdbc.Variant,
        ];
    }

    private static object?[] ForStandard(Column column, int position)
    {
        var (type, kind) = (column.Type, column.Type.Kind);
        var hasLength = kind is SqlKind.Text or SqlKind.Binary;
        return
        [
            position, column.Default?.ToString(), YesOrNo(column.IsNullable), type.Name,
            hasLength ? type.Size : null, hasLength ? JdbcType.BytesOf(type) : null,
            kind == SqlKind.Decimal ? type.Size : kind.IsNumber() ? JdbcType.Of(type).Precision : null, kind.IsNumber() ? 10 : null,
            kind.IsInteger() ? 0 : kind == SqlKind.Decimal ? type.Scale : null,
            kind == SqlKind.Date ? 0 : JdbcType.Of(type).DateTimeCode is null ? null : type.Size ?? 9,
            YesOrNo(column.IsIdentity), column.Identity is { } identity ? (identity.IsAlways ? "ALWAYS" : "BY DEFAULT") : null,
            column.Identity?.Start, column.Identity?.Increment, column.Computed?.Value.ToString(),
            column.Computed is { } computed ? YesOrNo(computed.IsStored) : null, column.OnUpdate?.ToString(), type.ToString(),
            column.Comment,
        ];
    }
}
