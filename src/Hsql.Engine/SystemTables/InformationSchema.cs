using Hsql.Functions;

namespace Hsql.Engine.SystemTables;

/// <summary>The tables of INFORMATION_SCHEMA. Anyone may read each of them: it is their rows that depend on the reader's rights.</summary>
internal static class InformationSchema
{
    // Lazy, so that a program that never asks for metadata pays nothing for it.
    private static readonly Lazy<SortedDictionary<string, SystemTable>> ByName = new(Define);

    public static IEnumerable<string> Names => ByName.Value.Keys;

    public static IEnumerable<SystemTable> Tables => ByName.Value.Values;

    public static TableFunction? Find(string name) => ByName.Value.GetValueOrDefault(name)?.Function;

    private static SortedDictionary<string, SystemTable> Define()
    {
        SystemTable[] tables =
        [
            .. SchemaTables.All, .. RelationTables.All, .. ColumnTables.All, .. IndexTables.All, .. ConstraintTables.All,
            .. CheckTables.All, .. ViewTables.All, .. SequenceTables.All, .. TriggerTables.All, .. AccessTables.All,
            .. RoutineTables.All, .. TypeTables.All, .. SessionTables.All, .. SourceTables.All, .. EmptyTables.All,
        ];
        return new(tables.ToDictionary(table => table.Name), StringComparer.Ordinal);
    }
}
