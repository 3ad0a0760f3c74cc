using Hsql.Ado;
using Hsql.Manager.Database;

namespace Hsql.Manager.Schema;

/// <summary>Reads the catalog from the SYSTEM_ tables, which HSQLDB 1.8's servers have too.</summary>
internal static class CatalogReader
{
    public static async Task<Catalog> Read(Link link)
    {
        var keys = await ByTable(link, "PRIMARYKEYS", "COLUMN_NAME", "KEY_SEQ");
        var columns = await ByTable(
            link, "COLUMNS", "COLUMN_NAME, TYPE_NAME, COLUMN_SIZE, DECIMAL_DIGITS, IS_NULLABLE, REMARKS", "ORDINAL_POSITION");
        var computations = await Computations(link);
        var indexes = await ByTable(link, "INDEXINFO", "INDEX_NAME, NON_UNIQUE, COLUMN_NAME", "ORDINAL_POSITION");
        var references = await ByTable(
            link, "CROSSREFERENCE", "FK_NAME, FKCOLUMN_NAME, PKTABLE_SCHEM, PKTABLE_NAME, PKCOLUMN_NAME", "KEY_SEQ", "FK");
        var tables = await ByTable(link, "TABLES", "TABLE_TYPE, HSQLDB_TYPE", "TABLE_NAME");
        var sequences = await Texts(link, "SELECT SEQUENCE_SCHEMA, SEQUENCE_NAME, START_WITH FROM INFORMATION_SCHEMA.SYSTEM_SEQUENCES");
        return new(
            [.. tables.Select(Describe).OrderBy(table => table.Name.ToString(), StringComparer.OrdinalIgnoreCase)],
            [.. sequences.Select(row => new Entry(new TableName(row[0], row[1]).ToString(), $"next {row[2]}"))],
            await Users(link));

        IEnumerable<string> KeyOf(TableName table) => keys[table].Select(row => row[0]);

        Table Describe(IGrouping<TableName, string[]> table) => new(
            table.Key,
            table.First() switch { ["VIEW", _] => "VIEW", ["GLOBAL TEMPORARY", _] => "TEMP", var row => row[1] },
            [.. columns[table.Key].Select(row => new Column(row[0], TypeOf(row), row[4] != "NO", KeyOf(table.Key).Contains(row[0]))
            {
                Computation = computations.GetValueOrDefault((table.Key, row[0])),
                Comment = row[5] == "" ? null : row[5],
            })],
            [.. KeyOf(table.Key)],
            [.. indexes[table.Key].GroupBy(row => row[0]).Select(IndexOf)],
            [.. references[table.Key].GroupBy(row => row[0]).Select(ForeignKeyOf)]);
    }

    private static TableIndex IndexOf(IGrouping<string, string[]> rows) =>
        new(rows.Key, rows.First()[1] == "false", [.. rows.Select(row => row[2])]);

    private static ForeignKey ForeignKeyOf(IGrouping<string, string[]> rows) =>
        new(rows.Key, [.. rows.Select(row => row[1])], new(rows.First()[2], rows.First()[3]), [.. rows.Select(row => row[4])]);

    private static string TypeOf(string[] column) => column switch
    {
        [_, var type, "" or "0" or "2147483647" or "646456993", ..] => type,
        [_, ("DECIMAL" or "NUMERIC") and var type, var size, not "" and var scale, ..] => $"{type}({size},{scale})",
        [_, ("CHAR" or "VARCHAR" or "VARCHAR_IGNORECASE" or "BINARY" or "VARBINARY") and var type, var size, ..] => $"{type}({size})",
        _ => column[1],
    };

    private static async Task<Dictionary<(TableName Table, string Column), string>> Computations(Link link)
    {
        try
        {
            var rows = await Texts(
                link,
                "SELECT TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, GENERATION_EXPRESSION FROM INFORMATION_SCHEMA.COLUMNS " +
                "WHERE GENERATION_EXPRESSION IS NOT NULL");
            return rows.ToDictionary(row => (new TableName(row[0], row[1]), row[2]), row => row[3]);
        }
        catch (HsqlException error) when (error.ErrorCode == SqlError.TableNotFound.VendorCode)
        {
            // HSQLDB 1.8 has neither this table nor computed columns.
            return [];
        }
    }

    private static async Task<Entry[]> Users(Link link)
    {
        try
        {
            var users = await Texts(link, "SELECT * FROM INFORMATION_SCHEMA.SYSTEM_USERS");
            return [.. users.Select(row => new Entry(row[0], row[1] == "true" ? "DBA" : ""))];
        }
        catch (HsqlException error) when (error.ErrorCode == SqlError.AccessDenied.VendorCode)
        {
            // HSQLDB 1.8 shows this table to administrators alone.
            return [];
        }
    }

    private static async Task<ILookup<TableName, string[]>> ByTable(Link link, string view, string columns, string order, string side = "")
    {
        var rows = await Texts(
            link,
            $"SELECT {side}TABLE_SCHEM, {side}TABLE_NAME, {columns} FROM INFORMATION_SCHEMA.SYSTEM_{view} " +
            $"WHERE {side}TABLE_SCHEM <> 'INFORMATION_SCHEMA' ORDER BY {order}");
        return rows.ToLookup(row => new TableName(row[0], row[1]), row => row[2..]);
    }

    private static ValueTask<List<string[]>> Texts(Link link, string sql) =>
        link.Stream(sql).Select(row => Array.ConvertAll(row, value => value.IsNull ? "" : SqlText.Format(value))).ToListAsync();
}
