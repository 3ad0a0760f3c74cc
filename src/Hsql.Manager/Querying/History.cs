using System.Collections.Immutable;

namespace Hsql.Manager.Querying;

/// <summary>What all tabs have run, newest first. It is never written to disk.</summary>
internal sealed class History
{
    private const int MostEntries = 200;
    private const int LongestEntry = 100_000;

    private ImmutableList<string> _entries = [];

    public IReadOnlyList<string> Entries => _entries;

    // The test is on the text and not the syntax, since a statement with a typing error holds its password all the same.
    public void Add(string sql)
    {
        string[] signs = ["PASSWORD", "CREATE USER", "ALTER USER", "CONNECT "];
        if (sql.Trim() is { Length: > 0 and <= LongestEntry } text
            && !signs.Any(sign => text.Contains(sign, StringComparison.OrdinalIgnoreCase)))
        {
            ImmutableInterlocked.Update(ref _entries, old => [.. old.Remove(text).Prepend(text).Take(MostEntries)]);
        }
    }
}
