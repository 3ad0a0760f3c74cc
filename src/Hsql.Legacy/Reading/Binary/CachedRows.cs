using System.Globalization;
using Hsql.Ado;
using Hsql.Engine.Interop;
using Hsql.Legacy.Reading.Files;
using Hsql.Legacy.Reading.Loading;

namespace Hsql.Legacy.Reading.Binary;

/// <summary>Loads CACHED tables from the roots that the script gives. It opens <c>.data</c> only if some table has rows there.</summary>
internal sealed class CachedRows(Func<Part> open, int scale, JavaTime time, Problems problems)
{
    // An AVL tree of 2^31 rows is 45 deep.
    private const int MaxDepth = 128;

    // The rows whose children could not be reached, by offset. A table whose root is lost is under 0.
    private readonly Dictionary<long, List<Tree>> _cut = [];

    private readonly Lazy<DataFile> _file = new(() => new(open(), scale, time));

    private DataFile File => _file.Value;

    /// <param name="table">Takes the rows, in the order of its key.</param>
    /// <param name="roots">The position of each index's root, and then the identity's next value.</param>
    public void Load(TableLoader table, string roots)
    {
        var numbers = Array.ConvertAll(
            roots.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            word => long.TryParse(word, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw Problems.Damage("A root is no number"));
        if (numbers is not [>= -1 and <= int.MaxValue and var root, .., var identity])
        {
            throw Problems.Damage("The roots of a table's indexes are missing or out of range");
        }

        if (root != -1)
        {
            Walk(new Tree(table, numbers.Length - 1), File.OffsetOf(root), parent: 0);
        }

        table.RestartIdentity(identity);
    }

    /// <summary>After faults, searches the file for the rows that name a cut one as their parent.</summary>
    public void FindOrphans(CancellationToken cancellation)
    {
        // A subtree may have a cut of its own, whose orphans lie earlier in the file.
        for (var (pass, known) = (0, 0); pass < 8 && known < _cut.Count; pass++)
        {
            known = _cut.Count;
            for (long offset = DataFile.HeaderLength; offset < File.Length; offset += DataFile.Alignment)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!File.IsClaimed(offset) && File.NodeAt(offset, indexes: 1) is { } node && _cut.TryGetValue(node.Parent, out var trees)
                    && trees.Find(tree => IsRowOf(tree, node)) is { } owner)
                {
                    problems.Survive(File.PlaceOf(offset), $"A search found rows of table {owner.Table.Name} that its index had lost.");
                    Walk(owner, offset, node.Parent);
                }
            }
        }
    }

    // A dead row still names the parent that it had, but its children no longer name it.
    private bool IsRowOf(Tree tree, Node node)
    {
        try
        {
            return node.Length % DataFile.Alignment == 0 && File.NodeAt(node.Offset, tree.Indexes) is not null && node.IsBalanced
                && IsChild(node.Left) && IsChild(node.Right)
                && File.ReadRow(node, tree.Indexes, tree.Table.Kinds, new SqlValue[tree.Table.Kinds.Length]) < 2 * DataFile.Alignment;
        }
        catch (HsqlException failure) when (Problems.IsFault(failure))
        {
            return false;
        }

        bool IsChild(long offset) => offset == 0 || (File.NodeAt(offset, tree.Indexes)?.Parent ?? node.Offset) == node.Offset;
    }

    private void Walk(Tree tree, long offset, long parent)
    {
        var row = new SqlValue[tree.Table.Kinds.Length];
        Stack<Node> above = [];
        for (var next = Enter(tree, offset, parent); next is not null || above.Count > 0;)
        {
            if (next is { } lower)
            {
                above.Push(above.Count < MaxDepth ? lower : throw Problems.Damage($"An index is more than {MaxDepth} levels deep"));
                next = lower.Left == 0 ? null : Enter(tree, lower.Left, lower.Offset);
                continue;
            }

            var node = above.Pop();
            try
            {
                File.ReadRow(node, tree.Indexes, tree.Table.Kinds, row);
                tree.Table.Insert(row, File.PlaceOf(node.Offset));
            }
            catch (HsqlException failure) when (Problems.IsFault(failure))
            {
                problems.Fault(File.PlaceOf(node.Offset), failure);
            }

            next = node.Right == 0 ? null : Enter(tree, node.Right, node.Offset);
        }
    }

    private Node? Enter(Tree tree, long offset, long parent)
    {
        if (File.NodeAt(offset, tree.Indexes) is not { } node)
        {
            return Cut(tree, offset, parent, "no row starts there");
        }

        if (node.Parent != parent)
        {
            return Cut(tree, offset, parent, "that row has another parent");
        }

        if (!File.TryClaim(node))
        {
            return Cut(tree, offset, parent, "those bytes belong to another row");
        }

        if (!node.IsBalanced)
        {
            problems.Survive(File.PlaceOf(offset), $"The index of table {tree.Table.Name} is out of balance, so it may have lost rows.");
            NoteCut(tree, offset);
        }

        return node;
    }

    // Either the link or the row that it leads to is wrong, so the orphans may name either.
    private Node? Cut(Tree tree, long offset, long parent, string reason)
    {
        problems.Fault(
            File.PlaceOf(parent == 0 ? offset : parent),
            Problems.Damage($"The index of table {tree.Table.Name} leads to offset {offset}, but {reason}"));
        NoteCut(tree, parent);
        NoteCut(tree, offset);
        return null;
    }

    private void NoteCut(Tree tree, long offset)
    {
        if (problems.GoesOn && !_cut.TryAdd(offset, [tree]) && !_cut[offset].Contains(tree))
        {
            _cut[offset].Add(tree);
        }
    }

    private sealed record Tree(TableLoader Table, int Indexes);
}
