using System.Collections.ObjectModel;
using System.Data;
using System.Data.Common;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>A result's columns in ADO.NET's two forms.</summary>
internal static class ResultSchema
{
    private static readonly SchemaField<DbColumn>[] Fields =
    [
        new(SchemaTableColumn.ColumnName, typeof(string), column => column.ColumnName),
        new(SchemaTableColumn.ColumnOrdinal, typeof(int), column => column.ColumnOrdinal),
        new(SchemaTableColumn.ColumnSize, typeof(int), column => column.ColumnSize ?? -1),
        new(SchemaTableColumn.NumericPrecision, typeof(int), column => column.NumericPrecision),
        new(SchemaTableColumn.NumericScale, typeof(int), column => column.NumericScale),
        new(SchemaTableColumn.DataType, typeof(object), column => column.DataType),
        new("DataTypeName", typeof(string), column => column.DataTypeName),
        new(SchemaTableColumn.ProviderType, typeof(int), column => (int)((Column)column).DbType),
        new(SchemaTableColumn.AllowDBNull, typeof(bool), column => column.AllowDBNull),
        new(SchemaTableColumn.IsKey, typeof(bool), column => column.IsKey),
        new(SchemaTableColumn.IsUnique, typeof(bool), column => column.IsUnique),
        new(SchemaTableColumn.IsLong, typeof(bool), column => column.IsLong),
        new(SchemaTableColumn.IsAliased, typeof(bool), column => column.IsAliased),
        new(SchemaTableColumn.IsExpression, typeof(bool), column => column.IsExpression),
        new("IsIdentity", typeof(bool), column => column.IsIdentity),
        new(SchemaTableOptionalColumn.IsAutoIncrement, typeof(bool), column => column.IsAutoIncrement),
        new(SchemaTableOptionalColumn.IsReadOnly, typeof(bool), column => column.IsReadOnly),
        new(SchemaTableOptionalColumn.IsHidden, typeof(bool), column => column.IsHidden),
        new(SchemaTableOptionalColumn.IsRowVersion, typeof(bool), _ => false),
        new(SchemaTableOptionalColumn.BaseCatalogName, typeof(string), column => column.BaseCatalogName),
        new(SchemaTableColumn.BaseSchemaName, typeof(string), column => column.BaseSchemaName),
        new(SchemaTableColumn.BaseTableName, typeof(string), column => column.BaseTableName),
        new(SchemaTableColumn.BaseColumnName, typeof(string), column => column.BaseColumnName),
    ];

    public static ReadOnlyCollection<DbColumn> ToColumns(IReadOnlyList<ResultColumn> columns)
    {
        var keyCount = columns.Count(column => column.IsKey);
        return new([.. columns.Select((column, ordinal) => new Column(column, ordinal, keyCount))]);
    }

    /// <summary>A DataTable enforces what this table claims, so it claims only what holds there too.</summary>
    public static DataTable ToTable(IReadOnlyList<ResultColumn> columns, bool rowsFollow)
    {
        var keepsKey = !rowsFollow || columns.All(column => !column.IsKey || ComparesAlikeInDataTable(column.Type.Kind));
        var claimed = columns.Select(column => column with
        {
            IsKey = column.IsKey && keepsKey,

            // A row that is added to a DataTable has no computed value yet.
            IsNullable = column.IsNullable || column is { IsGenerated: true, IsIdentity: false },
            Type = column.Type.Kind == SqlKind.Text && !column.IsSizeEnforced ? column.Type with { Size = null } : column.Type,
        });
        return Fields.ToTable(ToColumns([.. claimed]), "SchemaTable");
    }

    // A DataTable ignores the case and trailing spaces of text, and .NET's times drop nanoseconds: it would merge distinct keys.
    private static bool ComparesAlikeInDataTable(SqlKind kind) =>
        kind.IsNumber() || kind is SqlKind.Boolean or SqlKind.Date or SqlKind.Uuid;

    private sealed class Column : DbColumn
    {
        public Column(ResultColumn column, int ordinal, int keyCount)
        {
            var type = column.Type;
            ColumnName = column.Name;
            ColumnOrdinal = ordinal;
            ColumnSize = TypeSizes.Length(type);
            NumericPrecision = TypeSizes.Precision(type);
            NumericScale = TypeSizes.Scale(type);
            DataType = ClrValues.TypeOf(type.Kind);
            DataTypeName = type.Name;
            DbType = DbTypes.Of(type.Kind);
            AllowDBNull = column.IsNullable;
            IsKey = column.IsKey;
            IsUnique = column.IsKey && keyCount == 1;
            IsIdentity = column.IsIdentity;
            IsAutoIncrement = column.IsIdentity && !column.IsNullable;
            IsAliased = column.BaseColumn is not null && column.BaseColumn != column.Name;
            IsExpression = column.BaseColumn is null;
            (IsLong, IsReadOnly, IsHidden) = (false, column.IsGenerated, false);
            (BaseSchemaName, BaseTableName, BaseColumnName) = (column.BaseSchema, column.BaseTable, column.BaseColumn);
        }

        public DbType DbType { get; }
    }
}
