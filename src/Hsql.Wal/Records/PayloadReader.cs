using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Hsql.Ado;
using Hsql.Files;
using K4os.Compression.LZ4;

namespace Hsql.Wal.Records;

/// <summary>Reads what a <see cref="PayloadWriter"/> wrote, from the records between two offsets, holding one record at a time.</summary>
internal sealed class PayloadReader(RecordReader records, long start, long end)
{
    private const int MaxCompressionRatio = 255;
    private const int BytesWorthStringCache = 1 << 20;

    private readonly StringCache? _strings = end - start > BytesWorthStringCache ? new() : null;
    private long _recordOffset = start;
    private long _nextOffset = start;
    private byte[]? _expanded;
    private byte[] _payload = [];
    private int _position;
    private int _limit;

    public bool IsAtEnd => _position == _limit && _nextOffset >= end;

    /// <summary>The offset of the record that is being read, or that could not be.</summary>
    public long RecordOffset => _recordOffset;

    public HsqlException Damaged(string reason) => FileFaults.Damaged(records.Path, _recordOffset, reason);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte ReadByte()
    {
        if (_position == _limit)
        {
            NextRecord();
        }

        return _payload[_position++];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadNumber()
    {
        if (_limit - _position >= sizeof(uint))
        {
            // Up to four bytes at once, with no jump that depends on how many.
            var word = BinaryPrimitives.ReadUInt32LittleEndian(_payload.AsSpan(_position));
            if ((~word & 0x80808080) is not 0 and var lastBytes)
            {
                word &= lastBytes ^ (lastBytes - 1);
                _position += (BitOperations.TrailingZeroCount(lastBytes) + 1) >> 3;
                long bits = (word & 0x7F) | ((word >> 1) & 0x3F80) | ((word >> 2) & 0x1FC000) | ((word >> 3) & 0xFE00000);
                return (bits >> 1) ^ -(bits & 1);
            }
        }

        return ReadNumberByBytes();
    }

    public int ReadInt32() => (int)ReadNumber();

    /// <summary>Reads how many items follow, each of a byte or more.</summary>
    public int ReadCount() => CheckCount(ReadNumber());

    public long ReadFixed() => BinaryPrimitives.ReadInt64LittleEndian(TakeWhole(sizeof(long)));

    public byte[] ReadBytes()
    {
        var bytes = new byte[ReadCount()];
        for (var done = 0; done < bytes.Length;)
        {
            var part = Take(bytes.Length - done);
            part.CopyTo(bytes.AsSpan(done));
            done += part.Length;
        }

        return bytes;
    }

    public string ReadText()
    {
        var length = ReadNumber();
        if (_strings is not null && length > 0 && length <= _limit - _position)
        {
            return _strings.Get(Take((int)length));
        }

        return length < 0
            ? string.Create(CheckCount(-length), this, static (text, reader) => reader.ReadCodeUnits(text))
            : string.Create(CheckCount(length), this, static (text, reader) => reader.ReadLatin1(text));
    }

    private long ReadNumberByBytes()
    {
        var bits = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = ReadByte();
            bits |= (part & 0x7FUL) << shift;
            if (part < 0x80)
            {
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }

        throw Damaged("a number is too long");
    }

    private void ReadCodeUnits(Span<char> text)
    {
        foreach (ref var unit in text)
        {
            unit = (char)BinaryPrimitives.ReadUInt16LittleEndian(TakeWhole(sizeof(char)));
        }
    }

    private void ReadLatin1(Span<char> text)
    {
        while (!text.IsEmpty)
        {
            text = text[Encoding.Latin1.GetChars(Take(text.Length), text)..];
        }
    }

    // Nothing is allocated for more bytes than the rest of the file could hold.
    private int CheckCount(long count)
    {
        var available = _limit - _position + ((end - _nextOffset) * MaxCompressionRatio);
        return count >= 0 && count <= available && count <= Array.MaxLength
            ? (int)count
            : throw Damaged("a length is past the end of the file");
    }

    private ReadOnlySpan<byte> TakeWhole(int count) =>
        Take(count) is var bytes && bytes.Length == count ? bytes : throw Damaged("a record ends inside a number");

    private ReadOnlySpan<byte> Take(int atMost)
    {
        if (_position == _limit)
        {
            NextRecord();
        }

        var bytes = _payload.AsSpan(_position, Math.Min(atMost, _limit - _position));
        _position += bytes.Length;
        return bytes;
    }

    private void NextRecord()
    {
        _recordOffset = _nextOffset;
        if (_recordOffset >= end)
        {
            throw Damaged("it ends too early");
        }

        if (!records.TryRead(_recordOffset, out var traits, out var payload))
        {
            throw Damaged("a record is cut short or fails its checksum");
        }

        _nextOffset += RecordHeader.Size + payload.Count;
        if (traits.HasFlag(RecordTraits.Compressed))
        {
            _expanded ??= new byte[RecordHeader.MaxPayload];
            var length = LZ4Codec.Decode(payload, _expanded);
            payload = length > 0 ? new(_expanded, 0, length) : throw Damaged("a record cannot be decompressed");
        }

        (_payload, _position, _limit) = (payload.Array!, payload.Offset, payload.Offset + payload.Count);
    }
}
