using Hsql.Legacy.Reading.Loading;

namespace Hsql.Legacy.Reading.Text;

/// <summary>One connection in a log, with what it takes to undo its transaction.</summary>
internal sealed class LoggedConnection(string schema)
{
    private const string Connect = "CONNECT USER ";
    private const string Savepoint = "SAVEPOINT ";
    private const string RollbackTo = "ROLLBACK TO SAVEPOINT ";

    private readonly List<(TableLoader Table, SqlValue[] Row, bool WasInserted)> _changes = [];
    private readonly Dictionary<string, int> _savepoints = new(StringComparer.OrdinalIgnoreCase);
    private bool _autoCommits = true;

    public string Schema { get; set; } = schema;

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
            _savepoints[name] = _changes.Count;
        }
        else if (NameAfter(RollbackTo, line) is { } target)
        {
            // A checkpoint starts a new log, so a savepoint that is not in it is older than all its changes.
            Undo(_savepoints.GetValueOrDefault(target), place);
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
        if (isOn != _autoCommits)
        {
            Commit();
            _autoCommits = isOn;
        }
    }

    public void Commit()
    {
        _changes.Clear();
        _savepoints.Clear();
    }

    public void Rollback(Place place)
    {
        Undo(0, place);
        _savepoints.Clear();
    }

    private static string? NameAfter(string words, string line) =>
        line.StartsWith(words, StringComparison.Ordinal) ? line[words.Length..].Trim().Trim('"') : null;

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
