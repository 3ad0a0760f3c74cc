using Hsql.Legacy.Reading.Loading;

namespace Hsql.Legacy.Reading.Text;

/// <summary>One connection in a log, with what it takes to undo its transaction.</summary>
internal sealed class LoggedConnection(Problems problems)
{
    private const string Connect = "CONNECT USER ";
    private const string Savepoint = "SAVEPOINT ";
    private const string RollbackTo = "ROLLBACK TO SAVEPOINT ";

    private readonly List<(TableLoader Table, SqlValue[] Row, bool WasInserted)> _changes = [];
    private readonly OrderedDictionary<string, int> _savepoints = [];
    private bool _autoCommits = true;

    // A checkpoint starts a new log, even in the middle of a transaction.
    private bool _mayBeOlderThanLog = true;

    /// <summary>Null until the log shows it.</summary>
    public string? Schema { get; set; }

    public string User { get; private set; } = "SA";

    /// <summary>Runs the lines that end in a name which HSQLDB may have left unquoted, whatever it holds.</summary>
    public bool TryControl(string line, Place place)
    {
        if (NameAfter(Connect, line) is { } user)
        {
            Commit();
            User = user;
        }
        else if (NameAfter(Savepoint, line) is { } name)
        {
            _savepoints.Remove(name);
            _savepoints.Add(name, _changes.Count);
        }
        else if (NameAfter(RollbackTo, line) is { } target)
        {
            RollBackTo(target, place);
        }
        else
        {
            return false;
        }

        return true;
    }

    public void Note(TableLoader table, SqlValue[] row, bool wasInserted)
    {
        if (!_autoCommits)
        {
            _changes.Add((table, row, wasInserted));
        }
    }

    public void SetAutoCommit(bool isOn)
    {
        if (isOn && !_autoCommits)
        {
            Commit();
        }
        else if (_autoCommits)
        {
            _savepoints.Clear();
        }

        _autoCommits = isOn;
    }

    public void Commit()
    {
        _changes.Clear();
        _savepoints.Clear();
        _mayBeOlderThanLog = false;
    }

    public void Rollback(Place place)
    {
        Undo(0, place);
        Commit();
    }

    private static string? NameAfter(string words, string line) =>
        line.StartsWith(words, StringComparison.Ordinal) ? line[words.Length..].Trim().Trim('"') : null;

    // In HSQLDB a rollback uses its savepoint up, and one that fails for want of it is logged too.
    private void RollBackTo(string savepoint, Place place)
    {
        if (_savepoints.TryGetValue(savepoint, out var kept, out var position))
        {
            Undo(kept, place);
            while (_savepoints.Count > position)
            {
                _savepoints.RemoveAt(_savepoints.Count - 1);
            }
        }
        else if (_mayBeOlderThanLog && _changes.Count > 0)
        {
            problems.Warn(place, $"The savepoint {savepoint} is not in the log, and is taken to be older than it.");
            Undo(0, place);
            _savepoints.Clear();
        }
    }

    private void Undo(int kept, Place place)
    {
        while (_changes.Count > kept)
        {
            var (table, row, wasInserted) = _changes[^1];
            _changes.RemoveAt(_changes.Count - 1);
            table.Undo(row, wasInserted, place);
        }
    }
}
