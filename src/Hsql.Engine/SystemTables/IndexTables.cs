using Hsql.Engine.Catalogs;
using Hsql.Engine.Interop;

namespace Hsql.Engine.SystemTables;

/// <summary>Indexes, and the keys that identify rows.</summary>
internal static class IndexTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_INDEXINFO", "The columns of each index",
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME! NON_UNIQUE:BOOLEAN! INDEX_QUALIFIER INDEX_NAME TYPE:SMALLINT! ORDINAL_POSITION:SMALLINT!
            COLUMN_NAME ASC_OR_DESC CARDINALITY:INTEGER PAGES:INTEGER FILTER_CONDITION ROW_CARDINALITY:INTEGER
            """,
            IndexColumns),
        new("INDEXES", "The indexes, and the constraints that they enforce",
            """
            TABLE_CATALOG TABLE_SCHEMA! TABLE_NAME! INDEX_NAME! IS_UNIQUE:BOOLEAN! IS_PRIMARY_KEY:BOOLEAN! CONSTRAINT_NAME FILTER_CONDITION
            """,
            visible => visible.Tables.SelectMany(table => table.Indexes.Select(object?[] (index) =>
            [
                null, table.Schema, table.Name, index.Name, index.RefusesDuplicates, index.IsPrimaryKey, index.Constraint,
                index.Filter?.ToString(),
            ]))),
        new("SYSTEM_PRIMARYKEYS", "The columns of each primary key",
            "TABLE_CAT TABLE_SCHEM TABLE_NAME! COLUMN_NAME! KEY_SEQ:SMALLINT! PK_NAME",
            PrimaryKeyColumns),
        new("SYSTEM_BESTROWIDENTIFIER", "The columns that best tell a table's rows apart",
            """
            SCOPE:SMALLINT! COLUMN_NAME! DATA_TYPE:SMALLINT! TYPE_NAME! COLUMN_SIZE:INTEGER BUFFER_LENGTH:INTEGER DECIMAL_DIGITS:SMALLINT
            PSEUDO_COLUMN:SMALLINT! TABLE_CAT TABLE_SCHEM TABLE_NAME! NULLABLE:SMALLINT! IN_KEY:BOOLEAN!
            """,
            visible => visible.Tables.SelectMany(BestKeyColumns)),
    ];

    private static IEnumerable<object?[]> IndexColumns(VisibleCatalog visible)
    {
        const int NeitherClusteredNorHashed = 3;
        return visible.Tables.SelectMany(table => table.Indexes, (table, index) => (Table: table, Index: index))
            .OrderBy(found => !found.Index.RefusesDuplicates)
            .ThenBy(found => found.Index.Name, StringComparer.Ordinal)
            .SelectMany(found => found.Table.NamesOf(found.Index.Columns).Select(object?[] (column, i) =>
            [
                null, found.Table.Schema, found.Table.Name, !found.Index.RefusesDuplicates, null, found.Index.Name,
                NeitherClusteredNorHashed, i + 1, column, found.Index.Descending.Contains(i) ? "D" : "A", null, 0,
                found.Index.Filter?.ToString(), null,
            ]));
    }

    private static IEnumerable<object?[]> PrimaryKeyColumns(VisibleCatalog visible) => visible.Tables
        .SelectMany(table => table.NamesOf(table.PrimaryKey?.Columns ?? []).Select((name, i) => (Table: table, Name: name, Place: i + 1)))
        .OrderBy(column => column.Name, StringComparer.Ordinal)
        .Select(object?[] (column) =>
            [null, column.Table.Schema, column.Table.Name, column.Name, column.Place, column.Table.PrimaryKey!.Constraint]);

    private static IEnumerable<object?[]> BestKeyColumns(Table table)
    {
        const int WhileRowIsUsed = 0, WholeSession = 2, NotPseudo = 1;
        var scope = table.IsReadOnly ? WholeSession : WhileRowIsUsed;
        bool AllowsNull(TableIndex index) => index.Columns.Any(column => table.Columns[column].IsNullable);
        var best = table.Indexes.Where(index => index.IsUnique)
            .MinBy(index => (!index.IsPrimaryKey, AllowsNull(index), index.Columns.Count));
        return (best?.Columns ?? []).Select(position => table.Columns[position]).Select(object?[] (column) =>
        [
            scope, column.Name, JdbcType.Of(column.Type).Code, column.Type.Name, JdbcType.SizeOf(column.Type),
            JdbcType.BytesOf(column.Type), JdbcType.ScaleOf(column.Type) is <= short.MaxValue and var scale ? scale : null, NotPseudo,
            null, table.Schema, table.Name, column.IsNullable ? 1 : 0, !AllowsNull(best!),
        ]);
    }
}
