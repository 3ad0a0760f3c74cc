using Hsql.Ado;
using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Pages;
using Hsql.Storage.Cached.Trees;

namespace Hsql.Storage.Cached.Rows;

/// <summary>Reads a table's rows from its tree. Several threads may at once.</summary>
internal sealed class RowReader(Tree tree, RowFormat format, string table)
{
    private const int RowsPerRun = 256;
    private const int NearRows = 64;

    // Writers wait while a scan looks for rows that meet its filters.
    private const int MostRowsRejected = 4096;

    // A scan ends its batch early once it has read this much of long rows.
    private const int MaxSpilledBytes = 4 << 20;

    // The leaf of the last row read, since a statement or a commit reads its rows one by one in order. Readers may race for these,
    // but the tree's shape stays the same while they do.
    private long _lastRowId;
    private long _lastLeaf;
    private long _lastShape;

    public HsqlException NoSuchRow(long rowId) => SqlError.General.With(
        FormattableString.Invariant($"Table {table} in '{tree.Space.File.Path}' has no row with the id {rowId}."));

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        using var leaf = FindLeafNear(rowId, out var floor);
        var body = BodyOf(CellOf(new(leaf), rowId, floor), columns);
        for (var i = 0; i < columns.Length; i++)
        {
            values[i] = format.Read(body, columns[i]);
        }
    }

    public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
    {
        batch.Reset(rowIds.Length);
        for (var row = 0; row < rowIds.Length && !columns.IsEmpty;)
        {
            using var leaf = FindLeaf(rowIds[row], out var floor);
            var node = new Node(leaf);
            do
            {
                Decode(BodyOf(CellOf(node, rowIds[row], floor), columns), [0], columns, batch, row);
            }
            while (++row < rowIds.Length && rowIds[row] >= floor && rowIds[row] - floor < Node.Capacity
                && rowIds[row] <= IdAt(node, node.Count - 1));
        }
    }

    public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
    {
        batch.Reset(rowIds.Length);
        batch.Count = 0;
        Span<int> starts = stackalloc int[RowsPerRun];
        var (path, spilledBytes, rejected) = (default(TreePath), 0L, 0);
        var from = new Probe(tree, RowIdCode.Write(Math.Max(fromRowId, 0), stackalloc byte[RowIdCode.MaxSize]), isAfter: false);
        for (var next = path.Seek(tree, from, tree.IsLarge); next is not null; next = path.Step(tree, isPassing: tree.IsLarge))
        {
            using var leaf = next;
            var node = new Node(leaf);
            for (int slot = path.Slot, count; slot < node.Count; slot += count)
            {
                if (batch.Count == rowIds.Length || spilledBytes > MaxSpilledBytes || rejected >= MostRowsRejected)
                {
                    return IdAt(node, slot);
                }

                count = ListRun(node, slot, rowIds[batch.Count..], starts);
                if (count > 0)
                {
                    var kept = count;
                    foreach (ref readonly var filter in filters)
                    {
                        kept = format.Keep(node.Bytes, starts[..kept], rowIds[batch.Count..], filter);
                    }

                    Decode(node.Bytes, starts[..kept], columns, batch, batch.Count);
                    batch.Count += kept;
                    rejected += count - kept;
                    continue;
                }

                var body = BodyOf(node.CellAt(slot), columns);
                Decode(body, [0], columns, batch, batch.Count);
                (rowIds[batch.Count++], count) = (IdAt(node, slot), 1);
                spilledBytes += body.Length;
            }
        }

        return -1;
    }

    private static long IdAt(Node node, int slot) => RowIdCode.Read(node.CellAt(slot).Local);

    // Lists the ids and bodies of the rows from a slot on, up to the first that is spilled.
    private static int ListRun(Node leaf, int first, Span<long> rowIds, Span<int> starts)
    {
        var limit = Math.Min(leaf.Count - first, Math.Min(rowIds.Length, starts.Length));
        ReadOnlySpan<byte> bytes = leaf.Bytes;
        for (var i = 0; i < limit; i++)
        {
            var offset = leaf.OffsetOf(first + i);
            var cell = new Cell(bytes[offset..]);
            if (cell.IsSpilled)
            {
                return i;
            }

            offset += cell.HeaderSize;
            rowIds[i] = RowIdCode.Read(bytes[offset..]);
            starts[i] = offset + RowIdCode.SizeOf(bytes[offset]);
        }

        return limit;
    }

    private Page FindLeafNear(long rowId, out long floor)
    {
        var isNear = (ulong)(rowId - _lastRowId) < NearRows;
        _lastRowId = rowId;
        if (isNear && Volatile.Read(ref _lastShape) == tree.Shape)
        {
            var last = tree.Pin(PageRef.FromBits(Volatile.Read(ref _lastLeaf)));
            if (new Node(last) is { Count: > 0 } node && (floor = IdAt(node, 0)) <= rowId && rowId <= IdAt(node, node.Count - 1))
            {
                return last;
            }

            last.Dispose();
        }

        var leaf = FindLeaf(rowId, out floor);
        Volatile.Write(ref _lastLeaf, leaf.Ref.Bits);
        Volatile.Write(ref _lastShape, tree.Shape);
        return leaf;
    }

    // No id in the leaf is below the floor.
    private Page FindLeaf(long rowId, out long floor)
    {
        floor = 0;
        var probe = new Probe(tree, RowIdCode.Write(Math.Max(rowId, 0), stackalloc byte[RowIdCode.MaxSize]), isAfter: true);
        for (var next = tree.Root; !next.IsNone;)
        {
            var page = tree.Pin(next);
            var node = new Node(page);
            if (node.IsLeaf)
            {
                return page;
            }

            var child = probe.Search(node);
            floor = child > 0 ? IdAt(node, child - 1) : floor;
            next = node.ChildAt(child);
            page.Dispose();
        }

        throw NoSuchRow(rowId);
    }

    // Ids mostly have no gaps, so the search starts at the highest slot that the row can have.
    private Cell CellOf(Node leaf, long rowId, long floor)
    {
        var (low, high) = (0, (int)Math.Clamp(rowId - floor, -1, leaf.Count - 1));
        for (var slot = high; low <= high; slot = (low + high) >> 1)
        {
            var found = IdAt(leaf, slot);
            if (found == rowId)
            {
                return leaf.CellAt(slot);
            }

            (low, high) = found < rowId ? (slot + 1, high) : (low, slot - 1);
        }

        throw NoSuchRow(rowId);
    }

    public ReadOnlySpan<byte> BodyOf(Cell cell, scoped ReadOnlySpan<int> columns) =>
        RowFormat.BodyOf(cell.IsSpilled && !HasInPlace(cell, columns) ? tree.Load(cell) : cell.Local);

    /// <summary>Whether the columns have fixed places in the cell itself, so that a long row's chain need not be touched.</summary>
    public bool HasInPlace(Cell cell, scoped ReadOnlySpan<int> columns) => format.AreFixed(columns, RowFormat.BodyOf(cell.Local).Length);

    private void Decode(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, ReadOnlySpan<int> columns, RowBatch batch, int first)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            format.Read(bytes, starts, columns[i], batch.Columns[i], first);
        }
    }
}
