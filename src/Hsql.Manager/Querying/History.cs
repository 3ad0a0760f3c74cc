using System.Collections.Immutable;
using Hsql.Sql;

namespace Hsql.Manager.Querying;

/// <summary>What all tabs have run, newest first. It is never written to disk.</summary>
internal sealed class History
{
    private const int MostEntries = 200;
    private const int LongestEntry = 100_000;

    private ImmutableList<string> _entries = [];

    public IReadOnlyList<string> Entries => _entries;

    public void Add(string sql)
    {
        if (sql.Trim() is { Length: > 0 and <= LongestEntry } text && !SqlSecrets.MayHoldPassword(text))
        {
            ImmutableInterlocked.Update(ref _entries, old => [.. old.Remove(text).Prepend(text).Take(MostEntries)]);
        }
    }
}
