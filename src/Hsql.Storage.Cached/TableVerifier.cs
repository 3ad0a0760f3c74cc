using System.IO.Hashing;
using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Pages;
using Hsql.Storage.Cached.Rows;
using Hsql.Storage.Cached.Trees;

namespace Hsql.Storage.Cached;

/// <summary>Checks each tree of a table, that they share no page, and that each index has exactly the entries of the rows.</summary>
internal static class TableVerifier
{
    public static List<string> Verify(Tree rows, Tree[] indexes, RowFormat format)
    {
        var file = rows.Space.File;
        List<string> faults = file.VerifyHeader() is { } header ? [header] : [];
        var held = new PageSet();
        faults.AddRange(indexes.Prepend(rows).SelectMany(tree => tree.Pages.Members()).Where(number => !held.Add(number))
            .Select(number => file.Damaged(new(number, 0), "two trees hold the page").Message));

        // Sums of hashes compare the two sets of entries whatever their order.
        var (sums, space, before) = (new ulong[indexes.Length], new byte[Page.Size], faults.Count);
        foreach (var record in new TreeInspector(rows, faults.Add).Records())
        {
            var row = format.ReadAll(record);
            for (var i = 0; i < indexes.Length; i++)
            {
                sums[i] += XxHash3.HashToUInt64(indexes[i].Keys!.Write(row, RowIdCode.Read(record), space));
            }
        }

        var areRowsWhole = faults.Count == before;
        foreach (var (index, expected) in indexes.Zip(sums))
        {
            before = faults.Count;
            var sum = new TreeInspector(index, faults.Add).Records().Aggregate(0UL, (total, entry) => total + XxHash3.HashToUInt64(entry));
            if (areRowsWhole && faults.Count == before && sum != expected)
            {
                faults.Add(file.Damaged(index.Root, "the index that starts here does not match its table's rows").Message);
            }
        }

        return faults;
    }
}
