using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>64-bit numbers, each held as its distance from the first, in as few bytes (0, 1, 2, 4 or 8) as the farthest needs.</summary>
internal struct PackedLane
{
    private byte[]? _bytes;

    // Zero at the full width. Adding a distance to it never overflows.
    private long _origin;
    private byte _width;
    private bool _hasOrigin;

    /// <summary>The numbers themselves, if the lane has the full width; otherwise empty.</summary>
    public readonly ReadOnlySpan<double> Doubles => _width == sizeof(double) ? As<double>() : default;

    public readonly long this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _origin + _width switch
        {
            2 => As<short>()[slot],
            4 => As<int>()[slot],
            1 => As<sbyte>()[slot],
            8 => As<long>()[slot],
            _ => 0,
        };

        set
        {
            var distance = value - _origin;
            switch (_width)
            {
                case 1:
                    As<sbyte>()[slot] = (sbyte)distance;
                    break;
                case 2:
                    As<short>()[slot] = (short)distance;
                    break;
                case 4:
                    As<int>()[slot] = (int)distance;
                    break;
                case 8:
                    As<long>()[slot] = distance;
                    break;
            }
        }
    }

    /// <summary>Widens the lane, if need be, so that it can hold <paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MakeRoom(long value, int capacity)
    {
        if (!_hasOrigin)
        {
            (_origin, _hasOrigin) = (Math.Clamp(value, long.MinValue - int.MinValue, long.MaxValue - int.MaxValue), true);
        }

        var distance = value - _origin;
        var width = distance != (int)distance ? 8 : distance != (short)distance ? 4
            : distance != (sbyte)distance ? 2 : distance != 0 ? 1 : 0;
        if (width > _width)
        {
            Widen(width, capacity);
        }
    }

    public readonly PackedLane Copy() => this with { _bytes = Lanes.Copy(_bytes) };

    public void Resize(int capacity)
    {
        if (_bytes is not null)
        {
            Array.Resize(ref _bytes, capacity * _width);
        }
    }

    public readonly void ShiftUp(int slot, int count) =>
        _bytes.AsSpan(slot * _width, count * _width).CopyTo(_bytes.AsSpan((slot + 1) * _width));

    /// <summary>Keeps the slots whose numbers lie between two bounds, or else the others.</summary>
    [MethodImpl(SlotMask.Kernel)]
    public readonly void KeepBetween(Span<ulong> mask, long low, long high, bool negates)
    {
        var reach = _width == 0 ? 0 : -1L << ((8 * _width) - 1);
        var (lowest, highest) = (_origin + reach, _width == 0 ? _origin : _origin + ~reach);
        (low, high) = (Math.Max(low, lowest), Math.Min(high, highest));
        if (low > high || (low == lowest && high == highest))
        {
            if (low > high != negates)
            {
                mask.Clear();
            }

            return;
        }

        var (first, distance) = (low - _origin, high - low);
        switch (_width)
        {
            case 1:
                SlotMask.KeepBetween<byte>(mask, _bytes, (byte)first, (byte)distance, negates);
                break;
            case 2:
                SlotMask.KeepBetween<ushort>(mask, As<ushort>(), (ushort)first, (ushort)distance, negates);
                break;
            case 4:
                SlotMask.KeepBetween<uint>(mask, As<uint>(), (uint)first, (uint)distance, negates);
                break;
            default:
                SlotMask.KeepBetween<ulong>(mask, As<ulong>(), (ulong)first, (ulong)distance, negates);
                break;
        }
    }

    [MethodImpl(SlotMask.Kernel)]
    public readonly void CopyTo(Slots slots, Span<long> target)
    {
        if (_width == 0 || !slots.IsRun)
        {
            Gather(slots.Listed, target);
            return;
        }

        var (done, origin) = (0, new Vector<long>(_origin));
        switch (_width)
        {
            case 8:
                As<long>().Slice(slots.First, target.Length).CopyTo(target);
                return;
            case 4:
                foreach (var vector in Vectors<int>(slots))
                {
                    Widen(vector, origin, target, ref done);
                }

                break;
            case 2:
                foreach (var vector in Vectors<short>(slots))
                {
                    Widen(vector, origin, target, ref done);
                }

                break;
            default:
                foreach (var vector in Vectors<sbyte>(slots))
                {
                    Widen(Vector.WidenLower(vector), origin, target, ref done);
                    Widen(Vector.WidenUpper(vector), origin, target, ref done);
                }

                break;
        }

        for (; done < target.Length; done++)
        {
            target[done] = this[slots.First + done];
        }
    }

    /// <summary>For a lane of dictionary codes, which is at most two bytes wide.</summary>
    [MethodImpl(SlotMask.Kernel)]
    public readonly void CopyTo(Slots slots, Span<ushort> target)
    {
        if (_width == 0 || !slots.IsRun)
        {
            Gather(slots.Listed, target);
            return;
        }

        var (done, origin) = (0, new Vector<short>((short)_origin));
        var vectors = MemoryMarshal.Cast<ushort, Vector<short>>(target);
        if (_width == 2)
        {
            foreach (var vector in Vectors<short>(slots))
            {
                vectors[done++] = vector + origin;
            }
        }
        else
        {
            foreach (var vector in Vectors<sbyte>(slots))
            {
                vectors[done++] = Vector.WidenLower(vector) + origin;
                vectors[done++] = Vector.WidenUpper(vector) + origin;
            }
        }

        for (done *= Vector<short>.Count; done < target.Length; done++)
        {
            target[done] = (ushort)this[slots.First + done];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(Vector<short> vector, Vector<long> origin, Span<long> target, ref int done)
    {
        Widen(Vector.WidenLower(vector), origin, target, ref done);
        Widen(Vector.WidenUpper(vector), origin, target, ref done);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(Vector<int> vector, Vector<long> origin, Span<long> target, ref int done)
    {
        var pair = target.Slice(done, Vector<int>.Count);
        (Vector.WidenLower(vector) + origin).CopyTo(pair);
        (Vector.WidenUpper(vector) + origin).CopyTo(pair[Vector<long>.Count..]);
        done += Vector<int>.Count;
    }

    [MethodImpl(SlotMask.Kernel)]
    private static void Gather<TSource, T>(ReadOnlySpan<TSource> source, long origin, ReadOnlySpan<ushort> slots, Span<T> target)
        where TSource : IBinaryInteger<TSource>
        where T : IBinaryInteger<T>
    {
        target = target[..slots.Length];
        for (var i = 0; i < slots.Length; i++)
        {
            target[i] = T.CreateTruncating(origin + long.CreateTruncating(source[slots[i]]));
        }
    }

    private readonly void Gather<T>(ReadOnlySpan<ushort> slots, Span<T> target)
        where T : IBinaryInteger<T>
    {
        switch (_width)
        {
            case 0:
                target.Fill(T.CreateTruncating(_origin));
                break;
            case 1:
                Gather<sbyte, T>(As<sbyte>(), _origin, slots, target);
                break;
            case 2:
                Gather<short, T>(As<short>(), _origin, slots, target);
                break;
            case 4:
                Gather<int, T>(As<int>(), _origin, slots, target);
                break;
            default:
                Gather<long, T>(As<long>(), _origin, slots, target);
                break;
        }
    }

    private void Widen(int width, int capacity)
    {
        var wider = this with { _bytes = new byte[capacity * width], _width = (byte)width, _origin = width == 8 ? 0 : _origin };
        if (width == 8 && _width == 0)
        {
            wider.As<long>().Fill(_origin);
        }

        // Slots at the origin, as the unused ones are, need no writing unless the origin moves.
        var used = _width == 0 ? 0 : width == 8 ? capacity : (_bytes.AsSpan().LastIndexOfAnyExcept((byte)0) + _width) / _width;
        for (var slot = 0; slot < Math.Min(used, capacity); slot++)
        {
            wider[slot] = this[slot];
        }

        this = wider;
    }

    private readonly Span<Vector<T>> Vectors<T>(Slots slots)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(As<T>().Slice(slots.First, slots.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<T> As<T>()
        where T : struct => MemoryMarshal.Cast<byte, T>(_bytes.AsSpan());
}
