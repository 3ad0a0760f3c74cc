using System.Numerics;
using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution;

/// <summary>Gives each row's key a number, or <see cref="KeyTable.Absent"/>.</summary>
internal delegate void KeyLookup(ColumnVector[] keys, Span<int> numbers);

/// <summary>Remembers what a lookup gave for keys whose text is dictionary codes, so that it sees each such key's strings once.</summary>
/// <remarks>The lookup meets new keys in the rows' order. Its owner calls <see cref="Clear"/> when an answer could change.</remarks>
internal sealed class CodeCache
{
    private const int FewestRows = 32;
    private const int MostBits = 16;
    private const int MostPlaces = 1 << MostBits;

    // An answer is held plus this, so that zero is "unknown" and one is "being asked".
    private const int Bias = 3;

    private Digit[] _digits = [];
    private int[] _answers = [];
    private long _rowsSeen;
    private bool _isUsed;
    private bool _hasGivenUp;

    // Numbers the keys, with integers for their text, where those have too many combinations to index an array.
    private KeyTable? _combinations;
    private ColumnVector[] _integers = [];

    private RowBatch? _asked;
    private int[] _places = [];
    private int[] _askedRows = [];
    private int[] _askedNumbers = [];

    public void Look(ColumnVector[] keys, Span<int> numbers, KeyLookup lookup)
    {
        if (numbers.Length < FewestRows || _hasGivenUp || !TryFit(keys, numbers.Length))
        {
            lookup(keys, numbers);
            return;
        }

        var places = Scratch.Take(ref _places, numbers.Length);
        if (_combinations is null)
        {
            Combine(keys, places);
        }
        else
        {
            Number(_combinations, keys, places);
        }

        if (!TryRecall(places, numbers))
        {
            Ask(keys, places, lookup);
            TryRecall(places, numbers);
        }
    }

    public void Clear()
    {
        if (_isUsed)
        {
            (_digits, _combinations, _asked, _rowsSeen, _isUsed, _hasGivenUp) = ([], null, null, 0, false, false);
            Scratch.Reset(ref _answers);
        }
    }

    private bool TryFit(ColumnVector[] keys, int rows)
    {
        if (!Array.Exists(keys, static key => key.Dictionary is not null)
            || Array.Exists(keys, static key => key.Dictionary is null && !key.Kind.OrdersByBits()))
        {
            return false;
        }

        var isSame = _digits.Length > 0;
        for (var i = 0; isSame && i < keys.Length; i++)
        {
            isSame = _digits[i].Dictionary == keys[i].Dictionary
                && (_combinations is not null || _digits[i].Covering(keys[i], rows) == _digits[i]);
        }

        return isSame || TryRestart(keys, rows);
    }

    private bool TryRestart(ColumnVector[] keys, int rows)
    {
        Digit[] digits = [.. keys.Select((key, i) => (_digits.Length > 0 ? _digits[i] : default).Covering(key, rows))];
        var places = 1 << Math.Min(digits.Sum(digit => digit.Bits), MostBits + 1);

        // Starting afresh must be paid for by the rows since the last time.
        _isUsed = true;
        if ((_rowsSeen += rows) < (places > MostPlaces ? RowBatch.MaxRows : places / 16))
        {
            return false;
        }

        (_digits, _rowsSeen, _combinations, _answers) = (digits, 0, null, places > MostPlaces ? [] : new int[places]);
        if (places > MostPlaces)
        {
            _combinations = KeyTable.For(Array.ConvertAll(keys, key => key.Dictionary is null ? SqlType.Of(key.Kind) : SqlType.Integer));
            _integers = Array.ConvertAll(keys, _ => new ColumnVector(SqlKind.Integer));
        }

        return true;
    }

    [MethodImpl(Kernel.Options)]
    private void Combine(ColumnVector[] keys, Span<int> places)
    {
        places.Clear();
        for (var i = 0; i < keys.Length; i++)
        {
            var (row, shift, low) = (0, _digits[i].Bits, _digits[i].Low);
            if (keys[i].Dictionary is null)
            {
                var bits = keys[i].Bits[..places.Length];
                var nulls = keys[i].Nulls[..places.Length];
                for (; row < places.Length; row++)
                {
                    places[row] = (places[row] << shift) | ((int)(bits[row] - low + 1) & (Unsafe.BitCast<bool, byte>(nulls[row]) - 1));
                }

                continue;
            }

            var codes = keys[i].Codes[..places.Length];
            for (; row <= codes.Length - Vector<ushort>.Count; row += Vector<ushort>.Count)
            {
                Vector.Widen(new Vector<ushort>(codes[row..]), out var lower, out var upper);
                var first = places[row..];
                var second = first[Vector<int>.Count..];
                ((new Vector<int>(first) << shift) | Vector.AsVectorInt32(lower)).CopyTo(first);
                ((new Vector<int>(second) << shift) | Vector.AsVectorInt32(upper)).CopyTo(second);
            }

            for (; row < codes.Length; row++)
            {
                places[row] = (places[row] << shift) | codes[row];
            }
        }
    }

    [MethodImpl(Kernel.Options)]
    private void Number(KeyTable combinations, ColumnVector[] keys, Span<int> places)
    {
        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i].Dictionary is null)
            {
                _integers[i] = keys[i];
                continue;
            }

            _integers[i].Reset(places.Length);
            var codes = keys[i].Codes[..places.Length];
            var bits = _integers[i].Bits[..codes.Length];
            for (var row = 0; row < codes.Length; row++)
            {
                bits[row] = codes[row];
            }
        }

        combinations.Add(_integers, places);
        Scratch.Grow(ref _answers, combinations.Count);

        // It is outside the memory budget, and of little use where keys hardly repeat.
        _hasGivenUp = combinations.Count > MostPlaces / 2;
    }

    [MethodImpl(Kernel.Options)]
    private bool TryRecall(ReadOnlySpan<int> places, Span<int> numbers)
    {
        var answers = _answers;
        numbers = numbers[..places.Length];
        for (var row = 0; row < places.Length; row++)
        {
            numbers[row] = answers[places[row]] - Bias;
        }

        return !numbers.Contains(-Bias);
    }

    [MethodImpl(Kernel.Options)]
    private void Ask(ColumnVector[] keys, ReadOnlySpan<int> places, KeyLookup lookup)
    {
        var rows = Scratch.Take(ref _askedRows, places.Length);
        var count = 0;
        for (var row = 0; row < places.Length; row++)
        {
            if (_answers[places[row]] == 0)
            {
                (_answers[places[row]], rows[count++]) = (1, row);
            }
        }

        _asked ??= new RowBatch(keys.Select(key => key.Kind));
        _asked.Reset(count);
        for (var i = 0; i < keys.Length; i++)
        {
            _asked.Columns[i].Gather(keys[i], rows[..count]);
        }

        var numbers = Scratch.Take(ref _askedNumbers, count);
        lookup(_asked.Columns, numbers);
        for (var i = 0; i < count; i++)
        {
            _answers[places[rows[i]]] = numbers[i] + Bias;
        }
    }

    /// <summary>One key column's bits of a place: a code, or one more than an integer's distance from <c>Low</c>. NULL is zero.</summary>
    private readonly record struct Digit(TextCodes? Dictionary, long Low, int Bits)
    {
        /// <summary>This, or a wider one that has room for the values too.</summary>
        public Digit Covering(ColumnVector values, int count)
        {
            if (values.Dictionary is { } dictionary)
            {
                return new(dictionary, 0, BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)dictionary.Count)));
            }

            (Int128 Low, Int128 High) range = Lanes.Extremes<long>(values.Bits[..count], Lanes.NullsOf(values, count));
            if (Bits > 0)
            {
                range = (Int128.Min(range.Low, Low), Int128.Max(range.High, (Int128)Low + (1 << Bits) - 2));
            }

            var highest = (uint)Int128.Clamp(range.High - range.Low + 1, 0, MostPlaces);
            return highest == 0 ? default : new(null, (long)range.Low, BitOperations.Log2(highest) + 1);
        }
    }
}
