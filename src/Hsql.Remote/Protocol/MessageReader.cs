using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;
using Hsql.Engine.Interop;

namespace Hsql.Remote.Protocol;

/// <summary>Collects one message and reads its fields. Whatever is wrong with it is an <see cref="InvalidDataException"/>.</summary>
/// <remarks>The buffer grows with the bytes that arrive, never by a length that the other side only claims.</remarks>
[Experimental("HSQL001")]
public sealed class MessageReader
{
    private const int SmallSize = 4096;
    private const int LargestKept = 1 << 20;

    private byte[] _bytes = new byte[SmallSize];
    private int _filled;
    private int _length;
    private int _position;
    private int _limit;

    /// <summary>The kind, once the message is complete.</summary>
    public MessageKind Kind { get; private set; }

    /// <summary>1.8's ids of the database and the session, as one number.</summary>
    public long Key { get; private set; }

    /// <summary>Whether all of the message has arrived.</summary>
    public bool IsComplete => _filled == _length;

    /// <summary>Whether none of it has.</summary>
    public bool IsEmpty => _filled == 0;

    /// <summary>Starts on the next message.</summary>
    public void Expect(int mostBytes)
    {
        (_filled, _position, _length, _limit) = (0, 0, sizeof(int), mostBytes);
        _bytes = _bytes.Length > LargestKept ? new byte[SmallSize] : _bytes;
    }

    /// <summary>Room for some of the missing bytes, and for none of the next message's.</summary>
    public Memory<byte> GetRoom()
    {
        if (_filled == _bytes.Length)
        {
            Array.Resize(ref _bytes, (int)Math.Min(_length, 2L * _bytes.Length));
        }

        return _bytes.AsMemory(_filled, Math.Min(_length, _bytes.Length) - _filled);
    }

    /// <summary>Says how much of that room was filled.</summary>
    public void Advance(int count)
    {
        _filled += count;
        if (_filled == sizeof(int) && _length == sizeof(int))
        {
            var length = Int32();
            _length = length < Wire.HeaderSize ? throw Wire.Malformed($"its length is {length}")
                : length > _limit ? throw new InvalidDataException($"A message of {length} bytes is over the limit of {_limit}.")
                : length;
        }
        else if (IsComplete)
        {
            (Kind, Key) = ((MessageKind)Int32(), Int64());
        }
    }

    /// <summary>Reads the header of a message inside this one.</summary>
    public MessageKind Inner()
    {
        Int32();
        var kind = (MessageKind)Int32();
        Int64();
        return kind;
    }

    /// <summary>One byte.</summary>
    public byte Byte() => Take(1)[0];

    /// <summary>One byte, as whether it is not 0.</summary>
    public bool Flag() => Byte() != 0;

    /// <summary>Two bytes.</summary>
    public short Int16() => BinaryPrimitives.ReadInt16BigEndian(Take(sizeof(short)));

    /// <summary>Four bytes.</summary>
    public int Int32() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));

    /// <summary>Eight bytes.</summary>
    public long Int64() => BinaryPrimitives.ReadInt64BigEndian(Take(sizeof(long)));

    /// <summary>A number of items that follow, each of at least some bytes.</summary>
    public int Count(int leastBytes = 1) => Int32() is var count && count >= 0 && (long)count * leastBytes <= _length - _position
        ? count
        : throw Wire.Malformed($"it has no room for {count} items");

    /// <summary>Bytes after their number.</summary>
    public ReadOnlySpan<byte> Bytes() => Take(Count());

    /// <inheritdoc cref="MessageWriter.Text"/>
    public string Text() => Value(SqlKind.Text, null).AsText;

    /// <summary>A value that is not NULL, as 1.8 spells it. Only dates and times need a zone.</summary>
    public SqlValue Value(SqlKind kind, JavaTime? time)
    {
        var fields = new FieldReader(_bytes.AsSpan(_position, _length - _position));
        try
        {
            return fields.Value(kind, time!);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile)
        {
            throw Wire.Malformed(failure.Message.TrimEnd('.'));
        }
        finally
        {
            _position = _length - fields.Remaining;
        }
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > _length - _position)
        {
            throw Wire.Malformed("it ends too soon");
        }

        _position += count;
        return _bytes.AsSpan(_position - count, count);
    }
}
