using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Pages;
using Hsql.Storage.Cached.Trees;

namespace Hsql.Storage.Cached;

/// <summary>The bytes from which a saved table is found again, without reading the file.</summary>
internal static class TableState
{
    private const byte Version = 1;

    /// <param name="schema">The table's columns.</param>
    /// <param name="trees">The rows, then the indexes.</param>
    public static byte[] Write(TableSchema schema, Tree[] trees)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Encoding.UTF8);
        writer.Write(Version);
        writer.Write(trees[0].Space.File.Identity);
        writer.Write(DescribeColumns(schema));
        writer.Write7BitEncodedInt(trees.Length);
        foreach (var tree in trees)
        {
            var columns = tree.Keys?.Columns ?? [];
            writer.Write7BitEncodedInt(columns.Length);
            Array.ForEach(columns, writer.Write7BitEncodedInt);
            writer.Write(DescribeSortVersions(schema, columns));
            writer.Write(tree.Root.Bits);
            WritePages(writer, tree.Pages);
        }

        writer.Write(XxHash3.HashToUInt64(stream.ToArray()));
        return stream.ToArray();
    }

    /// <summary>The rows, then the indexes. One that was sorted by other rules than today's is stale.</summary>
    public static List<(Tree Tree, bool IsStale)> Read(ReadOnlySpan<byte> state, TableSchema schema, PageSpace space)
    {
        var subject = $"The stored position of table {schema.Name} in '{space.File.Path}'";
        if (state is [> Version, ..])
        {
            throw SqlError.WrongFileVersion.With($"{subject} needs a newer version of Hsql.");
        }

        if (state.Length <= sizeof(ulong)
            || BinaryPrimitives.ReadUInt64LittleEndian(state[^sizeof(ulong)..]) != XxHash3.HashToUInt64(state[..^sizeof(ulong)]))
        {
            throw SqlError.DamagedFile.With($"{subject} fails its checksum.");
        }

        using var reader = new BinaryReader(new MemoryStream(state[1..].ToArray()), Encoding.UTF8);
        var identity = reader.ReadInt64();
        if (reader.ReadString() != DescribeColumns(schema))
        {
            throw SqlError.DamagedFile.With($"{subject} is for columns of other types or collations than the table now has.");
        }

        var saved = new (int[] Columns, bool IsStale, PageRef Root, PageSet Pages)[reader.Read7BitEncodedInt()];
        for (var i = 0; i < saved.Length; i++)
        {
            int[] columns = [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => reader.Read7BitEncodedInt())];
            var isStale = reader.ReadString() != DescribeSortVersions(schema, columns);
            saved[i] = (columns, isStale, PageRef.FromBits(reader.ReadInt64()), ReadPages(reader));
        }

        if (saved.Max(tree => tree.Pages.Last) is > 0 and var lastPage)
        {
            space.File.Expect(identity, lastPage, schema.Name);
        }

        List<(Tree, bool)> trees = [];
        foreach (var (columns, isStale, root, pages) in saved)
        {
            var tree = new Tree(space, trees.Count == 0 ? null : new KeyFormat(schema, columns));
            tree.Restore(root, pages);
            trees.Add((tree, isStale));
        }

        return trees;
    }

    // A letter for each kind; then for text, marks for padding and case, and the language.
    private static string DescribeColumns(TableSchema schema) => string.Concat(schema.Columns.Select(column =>
        (char)('A' + (int)column.Type.Kind) + (column.Type is { Kind: SqlKind.Text, Collation: var collation }
            ? (collation.IgnoresTrailingSpaces ? "_" : "") + (collation.IgnoresCase ? "^" : "")
                + (collation.Language is { } language ? $"({language.Name})" : "")
            : "")));

    private static string DescribeSortVersions(TableSchema schema, int[] columns) => string.Concat(columns.Select(column =>
        schema.Columns[column].Type is { Kind: SqlKind.Text, Collation.Language.Version: { } version }
            ? FormattableString.Invariant($"{version.FullVersion:X}/{version.SortId:N};")
            : ""));

    // Each extent as its length and its distance from the one before, and then a length of 0.
    private static void WritePages(BinaryWriter writer, PageSet pages)
    {
        var previousEnd = 0;
        foreach (var (start, end) in pages.Extents())
        {
            writer.Write7BitEncodedInt(end - start);
            writer.Write7BitEncodedInt(start - previousEnd);
            previousEnd = end;
        }

        writer.Write7BitEncodedInt(0);
    }

    private static PageSet ReadPages(BinaryReader reader)
    {
        var (pages, number) = (new PageSet(), 0);
        while (reader.Read7BitEncodedInt() is > 0 and var length)
        {
            for (number += reader.Read7BitEncodedInt(); length > 0; length--)
            {
                pages.Add(number++);
            }
        }

        return pages;
    }
}
