namespace Hsql.Storage.Cached.Pages;

/// <summary>A buffer of the cache. Whoever is given one has it pinned, so that it keeps its page, and disposes it to let go.</summary>
internal sealed class Page : IDisposable
{
    public const int Size = 8192;

    /// <summary>The bytes before the trailer, which holds the stamp and the checksum.</summary>
    public const int ContentSize = Size - sizeof(uint) - sizeof(ulong);

    // Added to the pins while the cache takes the buffer away, so that a reader who races with that sees a negative count.
    private const int Claimed = int.MinValue / 2;

    private int _pins = 1;
    private long _ref;
    private Page? _nextInBucket;

    public byte[] Bytes { get; } = GC.AllocateUninitializedArray<byte>(Size, pinned: true);

    public PageRef Ref
    {
        get => PageRef.FromBits(Volatile.Read(ref _ref));
        set => Volatile.Write(ref _ref, value.Bits);
    }

    public ref Page? NextInBucket => ref _nextInBucket;

    public bool IsDirty { get; set; }

    /// <summary>Whether it has been used since the cache last looked for a buffer to take.</summary>
    public bool IsRecent { get; set; }

    public bool TryPin(PageRef wanted)
    {
        if (Interlocked.Increment(ref _pins) > 0 && Volatile.Read(ref _ref) == wanted.Bits)
        {
            return true;
        }

        Dispose();
        return false;
    }

    /// <summary>Keeps everyone from pinning it, unless someone has.</summary>
    public bool TryClaim() => Interlocked.CompareExchange(ref _pins, Claimed, 0) == 0;

    public void TurnClaimIntoPin() => Interlocked.Add(ref _pins, 1 - Claimed);

    public void Dispose() => Interlocked.Decrement(ref _pins);
}
