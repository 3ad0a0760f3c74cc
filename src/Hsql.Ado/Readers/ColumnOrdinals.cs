using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Finds a result's column by name: the first with exactly that name, or else the first that differs only in case.</summary>
internal static class ColumnOrdinals
{
    public static int Find(IReadOnlyList<ResultColumn> columns, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var nearest = -1;
        for (int i = 0, count = columns.Count; i < count; i++)
        {
            var candidate = columns[i].Name;
            if (candidate.Length == name.Length && candidate.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                if (candidate == name)
                {
                    return i;
                }

                nearest = nearest < 0 ? i : nearest;
            }
        }

        return nearest >= 0
            ? nearest
            : throw Misuse.NoSuchItem($"The result has no column {name}.{Spelling.Suggest(name, columns.Select(column => column.Name))}");
    }
}
