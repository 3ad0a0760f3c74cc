namespace Hsql.Engine.Databases;

/// <summary>The locks of TRY_LOCK. They guard nothing in the database, outlast transactions, and end with their session.</summary>
internal sealed class NamedLocks
{
    private const int MaxNameLength = 1000;
    private const int MaxLocks = 10_000;

    private readonly Dictionary<string, object> _holders = [];

    public bool TryLock(string name, object session)
    {
        lock (_holders)
        {
            if (_holders.TryGetValue(name, out var holder))
            {
                return holder == session;
            }

            return name.Length <= MaxNameLength && _holders.Count < MaxLocks
                ? _holders.TryAdd(name, session)
                : throw SqlError.LimitExceeded.With(
                    $"A database holds {MaxLocks} locks at most, with names of up to {MaxNameLength} characters.");
        }
    }

    public bool Unlock(string name, object session)
    {
        lock (_holders)
        {
            return _holders.GetValueOrDefault(name) == session && _holders.Remove(name);
        }
    }

    public void UnlockAll(object session)
    {
        lock (_holders)
        {
            foreach (var (name, _) in _holders.Where(entry => entry.Value == session))
            {
                _holders.Remove(name);
            }
        }
    }
}
