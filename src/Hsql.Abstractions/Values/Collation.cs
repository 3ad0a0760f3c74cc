using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Hsql;

/// <summary>An order of text. Strings that compare equal have the same hash code.</summary>
public sealed record Collation
{
    /// <summary>By UTF-16 code unit.</summary>
    public static Collation Ordinal { get; } = new();

    /// <summary>Ordinal, without trailing spaces.</summary>
    public static Collation Padded { get; } = new() { IgnoresTrailingSpaces = true };

    /// <summary>Ordinal, without case.</summary>
    public static Collation IgnoreCase { get; } = new() { IgnoresCase = true };

    /// <summary>Whether 'a' equals 'a '.</summary>
    public bool IgnoresTrailingSpaces { get; init; }

    /// <summary>Whether 'a' equals 'A'.</summary>
    public bool IgnoresCase { get; init; }

    /// <summary>The language whose alphabet gives the order, or null for code units. It never makes different strings equal.</summary>
    public CompareInfo? Language { get; init; }

    /// <summary>Whether only identical strings are equal, and code units give the order.</summary>
    public bool IsOrdinal => !IgnoresTrailingSpaces && !IgnoresCase && Language is null;

    private StringComparison Comparison => IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>Orders two strings.</summary>
    public int Compare(string left, string right) => Compare(left.AsSpan(), right.AsSpan());

    /// <summary>Orders two runs of characters.</summary>
    public int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        Language?.Compare(
            Significant(left), Significant(right), IgnoresCase ? CompareOptions.IgnoreCase : CompareOptions.None) is { } order and not 0
            ? order
            : Significant(left).CompareTo(Significant(right), Comparison);

    /// <summary>This collation in the language of another, if that has one.</summary>
    [Experimental("HSQL001")]
    public Collation In(Collation other) =>
        other.Language is null || other.Language.Equals(Language) ? this : this with { Language = other.Language };

    /// <summary>A hash code that agrees with <see cref="Compare(string, string)"/>.</summary>
    public int GetHashCode(string text) => string.GetHashCode(Significant(text), Comparison);

    private ReadOnlySpan<char> Significant(ReadOnlySpan<char> text) => IgnoresTrailingSpaces ? text.TrimEnd(' ') : text;
}
