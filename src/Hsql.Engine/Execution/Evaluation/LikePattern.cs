using System.Runtime.CompilerServices;
using System.Text;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>
/// A LIKE pattern, cut at each %. Every piece has a fixed length, so its leftmost match is the best and nothing backtracks.
/// </summary>
internal sealed class LikePattern
{
    private const int AttemptsBetweenChecks = 1024;

    // The framework's search cannot be interrupted, and takes the product of the two lengths at worst.
    private const int LongestDirectSearch = 256;

    private readonly List<Piece> _pieces = [];

    // The pieces as they are, where each matches only itself.
    private readonly string[]? _literals;
    private readonly Collation _collation;
    private readonly StringComparison _comparison;
    private readonly StatementContext _context;

    public LikePattern(string pattern, string? escape, Collation collation, StatementContext context)
    {
        if (escape is { Length: not 1 })
        {
            throw SqlError.InvalidEscape.With($"The escape of LIKE must be one character, but has {escape.Length}.");
        }

        (_collation, _context) = (collation, context);
        _comparison = collation.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        var text = new StringBuilder();
        List<int> wildcards = [];
        for (var i = 0; i < pattern.Length; i++)
        {
            if (pattern[i] == escape?[0])
            {
                text.Append(++i < pattern.Length ? pattern[i] : throw SqlError.InvalidEscape.With("The pattern ends with its escape."));
            }
            else if (pattern[i] == '%')
            {
                _pieces.Add(new Piece(text.ToString(), [.. wildcards]));
                text.Clear();
                wildcards.Clear();
            }
            else
            {
                wildcards.AddRange(pattern[i] == '_' ? [text.Length] : []);
                text.Append(pattern[i]);
            }
        }

        _pieces.Add(new Piece(text.ToString(), [.. wildcards]));
        if (_pieces.Count > 1 && !collation.IgnoresCase
            && _pieces.TrueForAll(piece => piece is { Wildcards: [], Length: <= LongestDirectSearch }))
        {
            _literals = [.. _pieces.Select(piece => piece.Text)];
        }
    }

    public bool Matches(string text) => _literals is { } literals ? MatchesLiterals(text, literals) : MatchesPieces(text);

    [MethodImpl(Kernel.Options)]
    private static bool MatchesLiterals(ReadOnlySpan<char> text, string[] literals)
    {
        var (first, last) = (literals[0], literals[^1]);
        if (text.Length < first.Length + last.Length
            || (first.Length > 0 && (text[0] != first[0] || !text.StartsWith(first)))
            || (last.Length > 0 && (text[^1] != last[^1] || !text.EndsWith(last))))
        {
            return false;
        }

        text = text[first.Length..^last.Length];
        for (var i = 1; i < literals.Length - 1; i++)
        {
            var found = text.IndexOf(literals[i]);
            if (found < 0)
            {
                return false;
            }

            text = text[(found + literals[i].Length)..];
        }

        return true;
    }

    private bool MatchesPieces(string text)
    {
        var (first, last) = (_pieces[0], _pieces[^1]);
        if (_pieces.Count == 1)
        {
            // Without wildcards it is an equality, for which CHAR's padding does not count.
            return first.Wildcards.Length == 0
                ? _collation.Compare(text, first.Text) == 0
                : text.Length == first.Length && Begins(text, first);
        }

        if (text.Length < first.Length + last.Length || !Begins(text, first) || !Begins(text.AsSpan(^last.Length), last))
        {
            return false;
        }

        var rest = text.AsSpan(first.Length..^last.Length);
        for (var i = 1; i < _pieces.Count - 1; i++)
        {
            var found = Find(rest, _pieces[i]);
            if (found < 0)
            {
                return false;
            }

            rest = rest[(found + _pieces[i].Length)..];
        }

        return true;
    }

    private int Find(ReadOnlySpan<char> text, Piece piece)
    {
        if (piece.Wildcards.Length == 0 && piece.Length <= LongestDirectSearch)
        {
            return text.IndexOf(piece.Text, _comparison);
        }

        for (var start = 0; start <= text.Length - piece.Length; start++)
        {
            if (Begins(text[start..], piece))
            {
                return start;
            }

            if (start % AttemptsBetweenChecks == AttemptsBetweenChecks - 1)
            {
                _context.ThrowIfInterrupted();
            }
        }

        return -1;
    }

    private bool Begins(ReadOnlySpan<char> text, Piece piece)
    {
        var start = 0;
        foreach (var wildcard in piece.Wildcards)
        {
            if (!text[start..wildcard].Equals(piece.Text.AsSpan(start..wildcard), _comparison))
            {
                return false;
            }

            start = wildcard + 1;
        }

        return text[start..piece.Length].Equals(piece.Text.AsSpan(start), _comparison);
    }

    /// <summary>Text without %, and the positions in it that match any character.</summary>
    private readonly record struct Piece(string Text, int[] Wildcards)
    {
        public int Length => Text.Length;
    }
}
