using System.Data.Common;
using Hsql.Ado;
using Hsql.Sql;
using Npgsql;

namespace Hsql.Cli.Transfer.Reporting;

/// <summary>All that a transfer left behind or carried in another form.</summary>
internal sealed class Notes
{
    private readonly List<string> _skipped = [];
    private readonly List<string> _changed = [];
    private readonly OrderedDictionary<(string Column, string Change), long> _values = [];

    /// <summary>An engine's message, without a place in SQL that the user never saw.</summary>
    public static string Explain(DbException error) => error switch
    {
        HsqlException own => own.Message.Replace($" ({new SourcePosition(own.Line, own.Column)})", "", StringComparison.Ordinal),
        PostgresException server => $"{server.MessageText}{(server.Where is { } place ? $" ({place})" : "")}",
        _ => error.Message,
    };

    /// <summary>Notes something that is not carried. It returns false, for use in a filter.</summary>
    public bool Skip(string subject, string reason)
    {
        _skipped.Add($"{subject}: {reason.TrimEnd('.')}.");
        return false;
    }

    public void Change(string subject, string how) => _changed.Add($"{subject}: {how}.");

    /// <summary>Counts one value that the target cannot hold as it is.</summary>
    public void ChangeValue(string table, string column, string how)
    {
        var key = ($"{table}.{column}", how);
        _values[key] = _values.GetValueOrDefault(key) + 1;
    }

    /// <summary>Does what the transfer can do without. An engine's refusal becomes a note; a fault of disk or network does not.</summary>
    public bool Attempt(string subject, Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (DbException error) when (Refusals.IsRefusal(error))
        {
            // What the grammar expected helps whoever typed the SQL, which this user did not.
            return Skip(subject, error is HsqlException own && own.Error == SqlError.UnexpectedToken
                ? $"Hsql cannot read its SQL. {Explain(error).Split(": expected")[0]}"
                : Explain(error));
        }
    }

    public List<string> Lines() =>
    [
        .. _changed.Concat(_values.Select(item => $"{item.Key.Column}: in {Progress.Count(item.Value, "value")}, {item.Key.Change}."))
            .Select(line => $"Changed: {line}").Distinct(),
        .. _skipped.Select(line => $"Not carried: {line}").Distinct(),
    ];
}
