using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Migrations;

/// <summary>A migration's changes of rows, with their values as literals. A key that is supplied moves its identity on.</summary>
internal static class SeedSql
{
    private const int RowsInOneInsert = 100;

    public static IEnumerable<string> Insert(string table, IEnumerable<IReadOnlyModificationCommand> rows) =>
        rows.Select(Checked).Chunk(RowsInOneInsert).Select(chunk =>
            $"INSERT INTO {table} ({string.Join(", ", chunk[0].ColumnModifications.Select(NameOf))}) VALUES{Environment.NewLine}"
            + string.Join(
                $",{Environment.NewLine}", chunk.Select(row => $"    ({string.Join(", ", row.ColumnModifications.Select(ValueOf))})")));

    public static string Update(string table, IReadOnlyModificationCommand row) =>
        $"UPDATE {table} SET {string.Join(", ", Checked(row).ColumnModifications.Where(column => column.IsWrite).Select(Equation))} "
        + Where(row);

    public static string Delete(string table, IReadOnlyModificationCommand row) => $"DELETE FROM {table} {Where(Checked(row))}";

    private static string Where(IReadOnlyModificationCommand row) => "WHERE " + string.Join(
        " AND ",
        row.ColumnModifications.Where(column => column.IsCondition)
            .Select(column => column.Value is null ? $"{NameOf(column)} IS NULL" : Equation(column)));

    private static string Equation(IColumnModification column) => $"{NameOf(column)} = {ValueOf(column)}";

    private static string NameOf(IColumnModification column) => SqlText.Delimit(column.ColumnName);

    private static string ValueOf(IColumnModification column) =>
        column.Value is null ? "NULL" : column.TypeMapping!.GenerateProviderValueSqlLiteral(column.Value);

    private static IReadOnlyModificationCommand Checked(IReadOnlyModificationCommand row) =>
        row.ColumnModifications.FirstOrDefault(column => column.TypeMapping is null) is { } unmapped
            ? throw new InvalidOperationException(RelationalStrings.UnsupportedDataOperationStoreType(
                unmapped.ColumnType, $"{row.Schema}{(row.Schema is null ? "" : ".")}{row.TableName}.{unmapped.ColumnName}"))
            : row;
}
