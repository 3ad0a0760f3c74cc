using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Indexes;

/// <summary>A place between two entries of an index: just before, or just after, those that begin with some values.</summary>
internal readonly ref struct Probe
{
    public EntryOrder Order { get; init; }

    /// <summary>Values for the first key columns, at least one, and perhaps a row id after a whole key.</summary>
    public ReadOnlySpan<SqlValue> Values { get; init; }

    /// <summary>Their <see cref="KeyCode"/>, in an index that has codes.</summary>
    public ReadOnlySpan<byte> Code { get; init; }

    public bool IsAfter { get; init; }

    /// <summary>Without codes, the window in every node. With them, only whether the code is whole, and the row id.</summary>
    public Window Window { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Window WindowIn(Node node) => node.IsCoded ? WindowAfter(node.Prefix) : Window;

    /// <summary>Whether an entry precedes the place. Without a copy of its <paramref name="key"/>, its row must exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Follows(in Window window, long abbreviation, long rowId, SqlValue[]? key = null) => abbreviation < window.Min
        || (abbreviation <= window.Max && (window.IsSettled ? rowId <= window.LastRowId : Order.Precedes(rowId, key, Values, IsAfter)));

    private Window WindowAfter(ReadOnlySpan<byte> prefix)
    {
        var common = Code.CommonPrefixLength(prefix);
        if (common < prefix.Length && common < Code.Length)
        {
            return Code[common] < prefix[common] ? Window.BeforeAll : Window.AfterAll;
        }

        var rest = Code[common..];
        var min = KeyCode.Abbreviate(rest);
        var max = rest.Length >= sizeof(long) ? min : min + (long)(ulong.MaxValue >> (8 * rest.Length));
        return new(min, max, Window.IsSettled && rest.Length <= sizeof(long), Window.LastRowId);
    }
}
