using Hsql.Engine.Catalogs;
using Hsql.Engine.Sessions;
using Hsql.Storage;

namespace Hsql.Engine.SystemTables;

/// <summary>The files of TEXT tables.</summary>
internal static class SourceTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_TEXTTABLES", "The TEXT tables and their files",
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME! DATA_SOURCE_DEFINTION FILE_PATH FILE_ENCODING FIELD_SEPARATOR VARCHAR_SEPARATOR
            LONGVARCHAR_SEPARATOR IS_IGNORE_FIRST:BOOLEAN IS_ALL_QUOTED:BOOLEAN IS_QUOTED:BOOLEAN IS_DESC:BOOLEAN
            """,
            visible => visible.Tables.Where(table => table.Rows.Store is ISourceTable).Select(table => Describe(table, visible.Session))),
    ];

    private static object?[] Describe(Table table, Session session)
    {
        var file = table.SourceRows?.Description;
        return
        [
            null, table.Schema, table.Name, table.Source?.Text ?? "", session.ShowPath(file?.Path), file?.Encoding, file?.Separators.Field,
            file?.Separators.VarChar, file?.Separators.LongVarChar, file is null ? null : file.Header is not null, file?.IsAllQuoted,
            file?.IsQuoted, table.Source?.IsDescending,
        ];
    }
}
