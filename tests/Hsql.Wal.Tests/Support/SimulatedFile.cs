namespace Hsql.Wal.Tests.Support;

/// <summary>A file's contents as programs see them, as the disk has them, and the unsynced steps between the two.</summary>
internal sealed class SimulatedFile(SimulatedBytes contents)
{
    private const int SectorSize = 512;

    // Without data, a step sets the length.
    private readonly List<(int Offset, byte[]? Data)> _unsynced = [];
    private SimulatedBytes _durable = contents;
    private bool _hasLostWrites;

    public SimulatedBytes Contents { get; private set; } = contents;

    public void Write(int offset, byte[] data)
    {
        if (data.Length > 0)
        {
            _unsynced.Add((offset, data));
            Contents = Contents.Write(offset, data);
        }
    }

    public void Resize(int length)
    {
        _unsynced.Add((length, null));
        Contents = Contents.Resize(length);
    }

    public void Sync()
    {
        _durable = _hasLostWrites ? _unsynced.Aggregate(_durable, Apply) : Contents;
        _unsynced.Clear();
    }

    /// <summary>As on Linux, no later sync retries the writes that did not arrive, and reads may or may not go on showing them.</summary>
    public void FailSync(Random random)
    {
        _durable = Survivor(random).Resize(Contents.Length);
        _unsynced.Clear();
        _hasLostWrites = true;
        Contents = random.Next(2) == 0 ? Contents : _durable;
    }

    public SimulatedFile AfterPowerCut(Random random) => new(Survivor(random));

    private static SimulatedBytes Apply(SimulatedBytes bytes, (int Offset, byte[]? Data) step) =>
        step.Data is null ? bytes.Resize(step.Offset) : bytes.Write(step.Offset, step.Data);

    private static SimulatedBytes Tear(SimulatedBytes bytes, int offset, byte[] data, Random random)
    {
        var torn = new byte[data.Length];
        bytes.Read(offset, torn);
        for (int start = 0, end; start < data.Length; start = end)
        {
            end = Math.Min(data.Length, start + SectorSize - ((offset + start) % SectorSize));
            if (random.Next(2) == 0)
            {
                data.AsSpan(start..end).CopyTo(torn.AsSpan(start));
            }
        }

        return bytes.Write(offset, torn);
    }

    private static byte[] Garble(byte[] data, Random random)
    {
        byte[] garbled = [.. data];
        var start = random.Next(data.Length);
        random.NextBytes(garbled.AsSpan(start, Math.Min(SectorSize, data.Length - start)));
        return garbled;
    }

    // Where harm is rare, long runs of writes arrive whole, and recovery has to get far before it meets the gap.
    private SimulatedBytes Survivor(Random random)
    {
        var outcomes = random.Next(3) == 0 ? 4 * (_unsynced.Count + 1) : 6;
        return _unsynced.Aggregate(_durable, (bytes, step) => (random.Next(outcomes), step.Data) switch
        {
            (0, _) => bytes,
            (1, { } data) => bytes.Write(step.Offset, data.AsSpan(0, random.Next(data.Length))),
            (2, { } data) => bytes.Write(step.Offset, Garble(data, random)),
            (3, { } data) => Tear(bytes, step.Offset, data, random),
            _ => Apply(bytes, step),
        });
    }
}
