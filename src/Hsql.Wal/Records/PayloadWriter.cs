using System.Buffers.Binary;
using System.Text;

namespace Hsql.Wal.Records;

/// <summary>Takes one record: <see cref="RecordHeader.Size"/> bytes to fill in, then the payload.</summary>
internal delegate void RecordSink(Span<byte> record, RecordTraits traits);

/// <summary>Writes numbers, text and bytes into one buffer, which it hands on as a record whenever it is full.</summary>
internal sealed class PayloadWriter(RecordSink sink)
{
    private const int MaxNumberSize = 10;

    private readonly byte[] _buffer = new byte[RecordHeader.Size + RecordHeader.MaxPayload];
    private int _end;
    private RecordTraits _traits;

    /// <summary>Starts a commit, and forgets what was left of an unfinished one.</summary>
    public void Begin() => (_end, _traits) = (RecordHeader.Size, RecordTraits.First);

    /// <summary>Hands on the commit's last record. The commit must not be empty.</summary>
    public void End() => Flush(RecordTraits.Last);

    /// <summary>Called between changes. Starts a new record if this one has that many bytes, or began inside a change.</summary>
    public void BreakAfter(int bytes)
    {
        if (_end > RecordHeader.Size && (_end - RecordHeader.Size >= bytes || _traits == RecordTraits.None))
        {
            Flush(RecordTraits.None);
            _traits = RecordTraits.Resumes;
        }
    }

    public void WriteByte(byte value)
    {
        Room(1)[0] = value;
        _end++;
    }

    /// <summary>Writes seven bits a byte, lowest first, with the sign in the lowest bit.</summary>
    public void WriteNumber(long value)
    {
        var room = Room(MaxNumberSize);
        var count = 0;
        var rest = (ulong)((value << 1) ^ (value >> 63));
        for (; rest >= 0x80; rest >>= 7)
        {
            room[count++] = (byte)(rest | 0x80);
        }

        room[count] = (byte)rest;
        _end += count + 1;
    }

    public void WriteFixed(long value)
    {
        BinaryPrimitives.WriteInt64LittleEndian(Room(sizeof(long)), value);
        _end += sizeof(long);
    }

    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        WriteNumber(bytes.Length);
        while (!bytes.IsEmpty)
        {
            var room = Room(1);
            var count = Math.Min(room.Length, bytes.Length);
            bytes[..count].CopyTo(room);
            bytes = bytes[count..];
            _end += count;
        }
    }

    /// <summary>Writes Latin-1, or else code units after a negative length: unlike UTF-8, these keep lone surrogates.</summary>
    public void WriteText(ReadOnlySpan<char> text)
    {
        if (!Ascii.IsValid(text) && text.ContainsAnyExceptInRange('\0', '\u00FF'))
        {
            WriteNumber(-text.Length);
            foreach (var unit in text)
            {
                BinaryPrimitives.WriteUInt16LittleEndian(Room(sizeof(char)), unit);
                _end += sizeof(char);
            }

            return;
        }

        WriteNumber(text.Length);
        while (!text.IsEmpty)
        {
            var room = Room(1);
            var count = Encoding.Latin1.GetBytes(text[..Math.Min(room.Length, text.Length)], room);
            text = text[count..];
            _end += count;
        }
    }

    private Span<byte> Room(int atLeast)
    {
        if (_buffer.Length - _end < atLeast)
        {
            Flush(RecordTraits.None);
        }

        return _buffer.AsSpan(_end);
    }

    private void Flush(RecordTraits traits)
    {
        sink(_buffer.AsSpan(0, _end), _traits | traits);
        (_end, _traits) = (RecordHeader.Size, RecordTraits.None);
    }
}
