using System.Globalization;
using Hsql.Ado;
using Hsql.Legacy.Reading.Loading;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Text;

/// <summary>Replays a log, in which <c>/*C7*/</c> says that connection 7 wrote this line and the next ones.</summary>
/// <remarks>
/// HSQLDB's connections see and change each other's uncommitted rows, which no sessions of Hsql could repeat. So one session makes
/// every change at once, and a rollback makes the opposite changes.
/// </remarks>
internal sealed class LogReplay(Target target, TableSet tables, Definitions definitions, Problems problems)
{
    // HSQLDB meets these too, and stops there. Any other failure may be Hsql's alone, and must not cost the rest of the log.
    private static readonly SqlError[] Mismatches =
    [
        SqlError.TableExists, SqlError.TableNotFound, SqlError.IndexExists, SqlError.IndexNotFound, SqlError.ColumnExists,
        SqlError.ColumnNotFound, SqlError.ConstraintExists, SqlError.ConstraintNotFound, SqlError.ViewExists, SqlError.ViewNotFound,
        SqlError.SequenceExists, SqlError.SequenceNotFound, SqlError.SchemaNotFound, SqlError.UserExists, SqlError.UniqueIndexViolation,
        SqlError.UniqueConstraintViolation,
    ];

    private readonly Dictionary<int, LoggedConnection> _connections = [];
    private int _number;
    private bool _isPastGap;

    private LoggedConnection Connection =>
        _connections.TryGetValue(_number, out var connection) ? connection : _connections[_number] = new(problems);

    public void Run(LineReader lines)
    {
        while (lines.Next() is { } line && TryRun(lines, line))
        {
            if (lines.End == LineEnd.Gap && !lines.IsLast)
            {
                _isPastGap = true;
                problems.Survive(lines.Place, "A run of NUL bytes has replaced part of the log. What follows it is recovered.");
            }
        }

        foreach (var connection in _connections.Values)
        {
            connection.Rollback(lines.Place);
        }
    }

    private bool TryRun(LineReader lines, string line)
    {
        var mayBeTorn = lines.End is LineEnd.EndOfFile or LineEnd.Gap;
        try
        {
            Run(lines.Place, lines.End == LineEnd.TooLong ? throw LineReader.TooLong() : SwitchConnection(line), mayBeTorn);
        }
        catch (HsqlException failure) when (Problems.IsFault(failure))
        {
            if (failure.Error == SqlError.LimitExceeded || failure.Error == SqlError.FileFailure)
            {
                problems.Fault(lines.Place, failure);
            }
            else if (mayBeTorn)
            {
                problems.Warn(lines.Place, "The line was cut short by a crash, and is ignored.");
            }
            else if (_isPastGap || problems.GoesOn)
            {
                problems.Survive(lines.Place, $"The line is skipped: {failure.Message}");
            }
            else if (Mismatches.Contains(failure.Error))
            {
                problems.Warn(lines.Place, "The log stops fitting the database here, so the rest is ignored, as HSQLDB ignores it. "
                    + $"hsql salvage reads on. {failure.Message}");
                return false;
            }
            else
            {
                problems.Fault(lines.Place, failure);
            }
        }

        return true;
    }

    private string SwitchConnection(string line)
    {
        if (line.StartsWith("/*C", StringComparison.Ordinal) && line.IndexOf("*/", 3, StringComparison.Ordinal) is > 0 and var end
            && int.TryParse(line.AsSpan(3..end), CultureInfo.InvariantCulture, out var number))
        {
            _number = number;
            return line[(end + 2)..];
        }

        return line;
    }

    private void Run(Place place, string line, bool mayBeTorn)
    {
        var connection = Connection;
        var row = new RowLine(line);
        if (row.IsAtEnd() || connection.TryControl(line, place))
        {
            return;
        }

        target.Schema = connection.Schema ?? GuessSchema(row, place) ?? target.DefaultSchema;
        if (row.StartInsert(tables) is { } table)
        {
            var values = row.ReadRow(table);
            table.Insert(mayBeTorn && !row.IsAtEnd() ? throw Problems.Damage("The row is not whole") : values, place);
            connection.Note(table, values, wasInserted: true);
        }
        else if (row.StartDelete(tables) is { } from)
        {
            // A number that was cut short would name another row.
            var (columns, values) = mayBeTorn && char.IsAsciiDigit(line[^1])
                ? throw Problems.Damage("The key is not whole")
                : row.ReadKey(from);
            if (from.Delete(columns, values) is { } deleted)
            {
                connection.Note(from, deleted, wasInserted: false);
            }
        }
        else
        {
            foreach (var statement in definitions.Parse(place, line))
            {
                Run(place, connection, statement);
            }
        }
    }

    // After a checkpoint, HSQLDB does not say again which schema a connection is in.
    private string? GuessSchema(RowLine row, Place place)
    {
        if (row.PeekTable() is not { } name || tables.Has(target.DefaultSchema, name)
            || definitions.Schemas.Where(schema => tables.Has(schema, name)).Take(2).ToList() is not [var only])
        {
            return null;
        }

        problems.Warn(place, $"The log does not name this connection's schema. It is taken to be {only}, which has the table {name}.");
        return Connection.Schema = only;
    }

    private void Run(Place place, LoggedConnection connection, Statement statement)
    {
        switch (statement)
        {
            case SetStatement { Setting: Setting.AutoCommit } set:
                connection.SetAutoCommit(set.Value.Value.AsBoolean);
                break;
            case CommitStatement:
                connection.Commit();
                break;
            case RollbackStatement { Savepoint: null }:
                connection.Rollback(place);
                break;
            case DisconnectStatement:
                connection.Rollback(place);
                _connections.Remove(_number);
                break;
            case SetPasswordStatement { User: null } set:
                definitions.Run(place, set with { User = connection.User });
                break;
            default:
                // HSQLDB logs the commit that a definition makes as a line of its own.
                var before = target.Schema;
                definitions.Run(place, statement);
                connection.Schema = statement is SetStatement { Setting: Setting.Schema } || target.Schema != before
                    ? target.Schema
                    : connection.Schema;
                break;
        }
    }
}
