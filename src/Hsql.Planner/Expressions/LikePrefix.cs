using System.Text;

namespace Hsql.Planner.Expressions;

/// <summary>A range that holds every text that matches a LIKE pattern, and perhaps others.</summary>
/// <param name="Low">The inclusive lower bound.</param>
/// <param name="High">The exclusive upper bound.</param>
public readonly record struct LikePrefix(string Low, string High)
{
    private const char LastBeforeSurrogates = '\uD7FF';

    /// <summary>The range, or null where the pattern does not begin with text that the collation keeps together.</summary>
    /// <param name="operands">The pattern, and perhaps the escape.</param>
    /// <param name="collation">The collation of both the test and the range.</param>
    public static LikePrefix? Of(ReadOnlySpan<SqlValue> operands, Collation collation)
    {
        ArgumentNullException.ThrowIfNull(collation);
        if (collation.Language is not null || operands[0].IsNull || operands is [_, { IsNull: true } or { AsText.Length: not 1 }])
        {
            return null;
        }

        var (pattern, escape) = (operands[0].AsText, operands.Length > 1 ? operands[1].AsText[0] : (char?)null);
        var prefix = new StringBuilder();
        for (var i = 0; i < pattern.Length; i++)
        {
            if ((pattern[i] == escape ? ++i == pattern.Length : pattern[i] is '%' or '_')
                || (collation.IgnoresCase && !char.IsAscii(pattern[i])))
            {
                break;
            }

            prefix.Append(collation.IgnoresCase ? char.ToUpperInvariant(pattern[i]) : pattern[i]);
        }

        // The last character and the one after it must be neither padding, nor half a pair, nor folded to another case.
        while (prefix.Length > 0 && prefix[^1] is <= ' ' or >= LastBeforeSurrogates or '`' or '\x7F')
        {
            prefix.Length--;
        }

        if (prefix.Length == 0)
        {
            return null;
        }

        var low = prefix.ToString();
        prefix[^1]++;
        return new(low, prefix.ToString());
    }
}
