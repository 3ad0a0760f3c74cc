using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>IN for integers, dates and texts that are equal only where their characters are.</summary>
internal sealed class MembershipKernel(SqlKind kind, Collation collation)
{
    private const int MostNumbersSearched = 24;
    private const int MostTextsSearched = 6;

    private readonly List<long> _numbers = [];
    private readonly List<string> _texts = [];
    private HashSet<long>? _numberSet;
    private HashSet<string>? _textSet;

    public void Clear()
    {
        _numbers.Clear();
        _texts.Clear();
        (_numberSet, _textSet) = (null, null);
    }

    /// <summary>Adds an item before the first test, or returns false where the list needs the general comparison.</summary>
    public bool TryAdd(in SqlValue item)
    {
        if (kind.OrdersByBits() && (item.Kind == kind || (item.Kind.IsInteger() && kind.IsInteger())))
        {
            _numbers.Add(item.Bits);
            return true;
        }

        if (kind == SqlKind.Text && item.Kind == kind && collation is { IgnoresCase: false, Language: null })
        {
            _texts.Add(collation.IgnoresTrailingSpaces ? item.AsText.TrimEnd(' ') : item.AsText);
            return true;
        }

        return false;
    }

    /// <summary>Fills a result whose NULLs are already marked.</summary>
    public ColumnVector Test(ColumnVector values, int count, ColumnVector result)
    {
        if (kind == SqlKind.Text)
        {
            TestTexts(values, result.Bits[..count]);
        }
        else
        {
            TestNumbers(values.Bits[..count], result.Bits[..count]);
        }

        return result;
    }

    [MethodImpl(Kernel.Options)]
    private void TestNumbers(ReadOnlySpan<long> values, Span<long> truths)
    {
        var set = _numbers.Count > MostNumbersSearched ? _numberSet ??= [.. _numbers] : null;
        var items = CollectionsMarshal.AsSpan(_numbers);
        var blocks = set is null ? Lanes.WritableBlocks(truths) : default;
        for (var i = 0; i < blocks.Length; i++)
        {
            var block = Lanes.Blocks(values)[i];
            var found = Vector<long>.Zero;
            foreach (var item in items)
            {
                found |= Vector.Equals(block, new Vector<long>(item));
            }

            blocks[i] = -found;
        }

        for (var i = blocks.Length * Vector<long>.Count; i < truths.Length; i++)
        {
            truths[i] = Unsafe.BitCast<bool, byte>(set?.Contains(values[i]) ?? items.Contains(values[i]));
        }
    }

    [MethodImpl(Kernel.Options)]
    private void TestTexts(ColumnVector values, Span<long> truths)
    {
        var set = _texts.Count > MostTextsSearched ? _textSet ??= [.. _texts] : null;
        var lookup = set?.GetAlternateLookup<ReadOnlySpan<char>>() ?? default;
        var items = set is null ? CollectionsMarshal.AsSpan(_texts) : default;
        var texts = values.References;
        for (var i = 0; i < truths.Length; i++)
        {
            var text = values.Nulls[i] ? default : ((string?)texts[i]).AsSpan();
            text = collation.IgnoresTrailingSpaces ? text.TrimEnd(' ') : text;
            var found = set is not null && lookup.Contains(text);
            foreach (var item in items)
            {
                found |= text.SequenceEqual(item);
            }

            truths[i] = Unsafe.BitCast<bool, byte>(found);
        }
    }
}
