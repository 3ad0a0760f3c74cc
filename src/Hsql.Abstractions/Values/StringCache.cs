using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Hsql;

/// <summary>Gives the same string for short text that is read again and again. Threads may race: a wrong slot is only a miss.</summary>
[Experimental("HSQL001")]
public sealed class StringCache
{
    private const int Slots = 1 << 14;
    private const int MaxLength = 64;

    private (uint Hash, string? Text)[]? _slots;

    /// <summary>The text whose code units are these bytes.</summary>
    public string Get(ReadOnlySpan<byte> latin1)
    {
        if (latin1.Length > MaxLength)
        {
            return Encoding.Latin1.GetString(latin1);
        }

        var hash = Hash(latin1);
        return SlotOf(hash).Text is { } known && Ascii.Equals(latin1, known) ? known : Offer(hash, Encoding.Latin1.GetString(latin1));
    }

    /// <summary>The text with these characters.</summary>
    public string Get(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxLength)
        {
            return text.ToString();
        }

        var hash = Hash(MemoryMarshal.AsBytes(text));
        return SlotOf(hash).Text is { } known && text.SequenceEqual(known) ? known : Offer(hash, text.ToString());
    }

    private ref (uint Hash, string? Text) SlotOf(uint hash) => ref (_slots ??= new (uint, string?)[Slots])[hash % Slots];

    // Only text seen twice is kept, so that strings which never repeat die young.
    private string Offer(uint hash, string text)
    {
        ref var slot = ref SlotOf(hash);
        if (slot.Hash == hash)
        {
            slot.Text = text;
        }

        slot.Hash = hash;
        return text;
    }

    private static uint Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = (uint)bytes.Length;
        for (; bytes.Length >= sizeof(uint); bytes = bytes[sizeof(uint)..])
        {
            hash = BitOperations.Crc32C(hash, BinaryPrimitives.ReadUInt32LittleEndian(bytes));
        }

        foreach (var part in bytes)
        {
            hash = BitOperations.Crc32C(hash, part);
        }

        return hash;
    }
}
