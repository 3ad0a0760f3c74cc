using System.Buffers.Binary;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.ValueGeneration;

namespace Hsql.EntityFrameworkCore.ValueGeneration;

/// <summary>Makes version-7 Guids that each follow the last, so that an index grows at its end.</summary>
/// <remarks>The twelve bits after the milliseconds count, as RFC 9562 allows, and carry into them. The last 62 bits are random.</remarks>
internal sealed class AscendingGuidGenerator : ValueGenerator<Guid>
{
    private const int CounterBits = 12;
    private const int CounterMask = (1 << CounterBits) - 1;
    private const int Version = 7 << CounterBits;

    private long _last;

    public override bool GeneratesTemporaryValues => false;

    public override Guid Next(EntityEntry entry)
    {
        var stamp = NextStamp();
        Span<byte> bytes = stackalloc byte[16];
        Guid.NewGuid().TryWriteBytes(bytes, bigEndian: true, out _);
        BinaryPrimitives.WriteInt64BigEndian(bytes, (stamp >> CounterBits << 16) | Version | (stamp & CounterMask));
        return new(bytes, bigEndian: true);
    }

    private long NextStamp()
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() << CounterBits;
        while (true)
        {
            var last = Volatile.Read(ref _last);
            var next = Math.Max(now, last + 1);
            if (Interlocked.CompareExchange(ref _last, next, last) == last)
            {
                return next;
            }
        }
    }
}
