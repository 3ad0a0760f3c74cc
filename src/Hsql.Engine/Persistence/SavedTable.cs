using System.Buffers.Text;
using System.Globalization;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Persistence;

/// <summary>What a script's SET TABLE INDEX holds in place of a table's rows.</summary>
internal readonly record struct SavedTable(long Rows, long NextRowId, byte[] State)
{
    public static SavedTable Parse(Table table, SetTableIndexStatement statement) =>
        statement.Roots.Split(' ') is [var rows, var next, var state]
        && long.TryParse(rows, NumberStyles.None, CultureInfo.InvariantCulture, out var rowCount)
        && long.TryParse(next, NumberStyles.None, CultureInfo.InvariantCulture, out var nextRowId)
        && Base64.IsValid(state)
            ? new(rowCount, nextRowId, Convert.FromBase64String(state))
            : throw Invalid(table);

    public static HsqlException Invalid(Table table) =>
        SqlError.DamagedFile.With($"The stored position of table {table.Name} is not valid.");

    public SetTableIndexStatement ToStatement(Table table) =>
        new(table.QualifiedName, $"{Rows} {NextRowId} {Convert.ToBase64String(State)}");
}
