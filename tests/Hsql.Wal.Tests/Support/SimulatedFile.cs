namespace Hsql.Wal.Tests.Support;

/// <summary>A file's contents as programs see them, as the disk has them, and the unsynced steps between the two.</summary>
internal sealed class SimulatedFile(byte[] contents)
{
    private readonly List<(int Offset, byte[]? Data)> _unsynced = [];
    private byte[] _durable = contents;

    public byte[] Contents { get; private set; } = contents;

    /// <summary>Writes bytes, or with null sets the length to <paramref name="offset"/>.</summary>
    public void Change(int offset, byte[]? data)
    {
        _unsynced.Add((offset, data));
        Contents = Apply(Contents, offset, data);
    }

    public void Sync()
    {
        _unsynced.Clear();
        _durable = Contents;
    }

    /// <summary>Keeps, drops, shortens or garbles each unsynced write.</summary>
    public SimulatedFile AfterPowerCut(Random random)
    {
        var bytes = _durable;
        foreach (var (offset, data) in _unsynced)
        {
            bytes = random.Next(5) switch
            {
                0 => bytes,
                1 when data is not null => Apply(bytes, offset, data[..random.Next(data.Length)]),
                2 when data is not null => Apply(bytes, offset, Garble(data, random)),
                _ => Apply(bytes, offset, data),
            };
        }

        return new(bytes);
    }

    private static byte[] Garble(byte[] data, Random random)
    {
        byte[] garbled = [.. data];
        var start = random.Next(data.Length);
        random.NextBytes(garbled.AsSpan(start, Math.Min(512, data.Length - start)));
        return garbled;
    }

    private static byte[] Apply(byte[] bytes, int offset, byte[]? data)
    {
        var result = new byte[data is null ? offset : Math.Max(bytes.Length, offset + data.Length)];
        bytes.AsSpan(0, Math.Min(bytes.Length, result.Length)).CopyTo(result);
        data?.CopyTo(result, offset);
        return result;
    }
}
