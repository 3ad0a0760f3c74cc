using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>Some slots of a chunk: a run, or a list.</summary>
internal readonly ref struct Slots
{
    public Slots(int first, int count) => (First, Count) = (first, count);

    public Slots(ReadOnlySpan<ushort> listed)
    {
        Listed = listed;
        Count = listed.Length;
    }

    public ReadOnlySpan<ushort> Listed { get; }

    public int First { get; }

    public int Count { get; }

    public bool IsRun => Listed.IsEmpty;

    public int this[int index] => IsRun ? First + index : Listed[index];

    [MethodImpl(SlotMask.Kernel)]
    public void Copy<T>(T[] lane, Span<T> target)
    {
        if (IsRun)
        {
            new ReadOnlySpan<T>(lane, First, Count).CopyTo(target);
            return;
        }

        var listed = Listed;
        for (var i = 0; i < listed.Length; i++)
        {
            target[i] = lane[listed[i]];
        }
    }
}
