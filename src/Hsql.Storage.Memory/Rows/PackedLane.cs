using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>64-bit numbers, each held in as few bytes (0, 1, 2, 4 or 8) as the widest of them needs.</summary>
internal struct PackedLane
{
    private byte[]? _bytes;
    private int _width;

    public readonly long this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _width switch
        {
            4 => As<int>()[slot],
            8 => As<long>()[slot],
            1 => As<sbyte>()[slot],
            2 => As<short>()[slot],
            _ => 0,
        };

        set
        {
            switch (_width)
            {
                case 1:
                    As<sbyte>()[slot] = (sbyte)value;
                    break;
                case 2:
                    As<short>()[slot] = (short)value;
                    break;
                case 4:
                    As<int>()[slot] = (int)value;
                    break;
                case 8:
                    As<long>()[slot] = value;
                    break;
            }
        }
    }

    /// <summary>Widens the lane, if need be, so that it can hold <paramref name="value"/>.</summary>
    public void MakeRoom(long value, int capacity)
    {
        var width = value != (int)value ? 8 : value != (short)value ? 4 : value != (sbyte)value ? 2 : value != 0 ? 1 : 0;
        if (width <= _width)
        {
            return;
        }

        var wider = new PackedLane { _bytes = new byte[capacity * width], _width = width };
        for (var slot = 0; _width > 0 && slot < capacity; slot++)
        {
            wider[slot] = this[slot];
        }

        this = wider;
    }

    public void Resize(int capacity)
    {
        if (_bytes is not null)
        {
            Array.Resize(ref _bytes, capacity * _width);
        }
    }

    public readonly void ShiftUp(int slot, int count) =>
        _bytes.AsSpan(slot * _width, count * _width).CopyTo(_bytes.AsSpan((slot + 1) * _width));

    public readonly void CopyTo(int slot, Span<long> target)
    {
        var done = 0;
        switch (_width)
        {
            case 0:
                target.Clear();
                return;
            case 8:
                As<long>().Slice(slot, target.Length).CopyTo(target);
                return;
            case 4:
                foreach (var vector in Vectors<int>(slot, target.Length))
                {
                    Widen(vector, target, ref done);
                }

                break;
            case 2:
                foreach (var vector in Vectors<short>(slot, target.Length))
                {
                    Widen(vector, target, ref done);
                }

                break;
            default:
                foreach (var vector in Vectors<sbyte>(slot, target.Length))
                {
                    Widen(Vector.WidenLower(vector), target, ref done);
                    Widen(Vector.WidenUpper(vector), target, ref done);
                }

                break;
        }

        for (; done < target.Length; done++)
        {
            target[done] = this[slot + done];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(Vector<short> vector, Span<long> target, ref int done)
    {
        Widen(Vector.WidenLower(vector), target, ref done);
        Widen(Vector.WidenUpper(vector), target, ref done);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(Vector<int> vector, Span<long> target, ref int done)
    {
        var pair = target.Slice(done, Vector<int>.Count);
        Vector.WidenLower(vector).CopyTo(pair);
        Vector.WidenUpper(vector).CopyTo(pair[Vector<long>.Count..]);
        done += Vector<int>.Count;
    }

    private readonly Span<Vector<T>> Vectors<T>(int slot, int count)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(As<T>().Slice(slot, count));

    private readonly Span<T> As<T>()
        where T : struct => MemoryMarshal.Cast<byte, T>(_bytes.AsSpan());
}
