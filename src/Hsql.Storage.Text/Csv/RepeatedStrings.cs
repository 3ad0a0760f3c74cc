using System.Numerics;
using System.Runtime.InteropServices;

namespace Hsql.Storage.Text.Csv;

/// <summary>Gives one string for short text that is read again and again. Threads may race: a wrong slot is only a miss.</summary>
internal sealed class RepeatedStrings
{
    private const int Slots = 1 << 12;
    private const int MaxLength = 32;

    private (uint Hash, string? Text)[]? _slots;

    public string Get(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > MaxLength)
        {
            return text.ToString();
        }

        uint hash = text[^1];
        foreach (var pair in MemoryMarshal.Cast<char, uint>(text))
        {
            hash = BitOperations.Crc32C(hash, pair);
        }

        ref var slot = ref (_slots ??= new (uint, string?)[Slots])[hash % Slots];
        if (slot.Hash != hash)
        {
            // Only text seen twice is kept, so that strings which never repeat die young.
            slot.Hash = hash;
            return text.ToString();
        }

        return slot.Text is { } known && text.SequenceEqual(known) ? known : slot.Text = text.ToString();
    }
}
