using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Pages;
using Hsql.Storage.Cached.Trees;

namespace Hsql.Storage.Cached;

/// <summary>
/// Changes an index. A long series of insertions or removals in a large one is held back and made in key order, so that each page is
/// read and written once for many entries.
/// </summary>
/// <remarks>Whatever looks at the tree calls <see cref="Settle"/> first. Of readers that do so at once, one does the work.</remarks>
internal sealed class IndexBacklog(Tree index)
{
    private const int ChangesBeforeHolding = 1024;
    private const int MaxBytes = 8 << 20;

    private readonly Lock _lock = new();
    private volatile EntrySorter? _held;
    private bool _isRemoving;
    private int _unreadChanges;

    public void Change(ReadOnlySpan<byte> entry, bool isRemoval)
    {
        if (isRemoval != _isRemoving)
        {
            Settle();
            _isRemoving = isRemoval;
        }

        if (_held?.IsFullFor(entry) == true)
        {
            ApplyHeld();
        }

        var capacity = index.Space.Cache.Capacity;
        _unreadChanges = Math.Min(_unreadChanges + 1, ChangesBeforeHolding);
        if (_held is null && (_unreadChanges < ChangesBeforeHolding || index.Pages.Count < capacity / 2))
        {
            Apply(entry);
            return;
        }

        (_held ??= new(index.Keys!, (int)Math.Min((long)capacity * Page.Size / 8, MaxBytes))).Add(entry);
    }

    public void Settle()
    {
        if (_unreadChanges > 0)
        {
            _unreadChanges = 0;
        }

        if (_held is not null)
        {
            lock (_lock)
            {
                ApplyHeld();
            }
        }
    }

    public void Forget() => _held = null;

    // After a failure the entries stay held, so that another reader fails too and does not see half of them.
    private void ApplyHeld()
    {
        _held?.Drain(Apply);
        _held = null;
    }

    private void Apply(ReadOnlySpan<byte> entry)
    {
        if (index.Writer.Seek(entry) != _isRemoving)
        {
            var fault = _isRemoving ? "lacks" : "already has";
            throw index.Space.File.Damaged(
                index.Root, FormattableString.Invariant($"an index {fault} the row with the id {RowIdCode.ReadAtEnd(entry)}"));
        }

        if (_isRemoving)
        {
            index.Writer.Remove();
        }
        else
        {
            index.Writer.Insert(entry);
        }
    }
}
