using System.Data;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Hsql.Ado;

/// <summary>A column of a metadata table, and how to fill it from an item.</summary>
internal sealed record SchemaField<TItem>(string Name, Type Type, Func<TItem, object?> Value);

internal static class SchemaFields
{
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "Members are looked up only on INullable types; these are not.")]
    public static DataTable ToTable<TItem>(this SchemaField<TItem>[] fields, IEnumerable<TItem> items, string name = "")
    {
        var table = new DataTable(name) { Locale = CultureInfo.InvariantCulture };
        foreach (var field in fields)
        {
            table.Columns.Add(field.Name, field.Type);
        }

        foreach (var item in items)
        {
            table.Rows.Add(Array.ConvertAll(fields, field => field.Value(item) ?? DBNull.Value));
        }

        table.AcceptChanges();
        return table;
    }
}
