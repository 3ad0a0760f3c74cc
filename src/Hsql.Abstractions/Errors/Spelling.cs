using System.Diagnostics.CodeAnalysis;

namespace Hsql;

/// <summary>Finds what a misspelt name probably meant.</summary>
[Experimental("HSQL001")]
public static class Spelling
{
    private const int LongestComparedName = 128;

    /// <summary>A sentence to append to a "not found" message, such as " Did you mean NAME?", or nothing where no name is close.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestComparedName)
        {
            return "";
        }

        string? best = null;
        var bestDistance = Math.Min(3, name.Length / 3) + 1;
        foreach (var candidate in candidates)
        {
            if (candidate != name && Math.Abs(candidate.Length - name.Length) < bestDistance)
            {
                var distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
                (best, bestDistance) = distance < bestDistance ? (candidate, distance) : (best, bestDistance);
            }
        }

        // A name with lower case in it only matches when quoted.
        return best is null ? "" : best.Any(char.IsLower) ? $" Did you mean \"{best}\"?" : $" Did you mean {best}?";
    }

    // Edits are insertions, deletions, replacements and swaps of neighbours.
    private static int Distance(string left, string right)
    {
        var costs = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    costs[i, j] = i + j;
                    continue;
                }

                var replace = costs[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                costs[i, j] = Math.Min(replace, Math.Min(costs[i - 1, j], costs[i, j - 1]) + 1);
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    costs[i, j] = Math.Min(costs[i, j], costs[i - 2, j - 2] + 1);
                }
            }
        }

        return costs[left.Length, right.Length];
    }
}
