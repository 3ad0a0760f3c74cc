using Hsql.Ado;
using Hsql.Legacy.Reading.Loading;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Text;

/// <summary>Runs a script: definitions up to the first INSERT, and then rows.</summary>
/// <remarks>HSQLDB ignores all but rows from there on. So does this, with a warning, but tries CREATE and READONLY.</remarks>
internal sealed class ScriptReplay(TableSet tables, Definitions definitions, Problems problems)
{
    private bool _hasRows;
    private Place _place;

    private Action<string> Flaw => field ??= what => problems.Survive(_place, $"{what}. It is read as HSQLDB reads it.");

    public void Run(LineReader lines)
    {
        while (lines.Next() is { } line)
        {
            if (lines.End == LineEnd.TooLong)
            {
                problems.Fault(lines.Place, LineReader.TooLong());
            }
            else if (lines.End == LineEnd.Gap && !lines.IsLast)
            {
                problems.Fault(lines.Place, Problems.Damage("There are NUL bytes in the text. If it is UTF-16, save it as UTF-8"));
            }

            Run(lines.Place, line, mayBeTorn: lines.End != LineEnd.Break);
        }
    }

    public void Run(Place place, string line, bool mayBeTorn = false)
    {
        try
        {
            var row = new RowLine(line);
            if (row.IsAtEnd())
            {
                return;
            }

            if (row.StartInsert(tables) is not { } table)
            {
                RunStatements(place, line);
                return;
            }

            (_hasRows, _place) = (true, place);
            table.Insert(row.ReadRow(table, mayBeTorn ? null : Flaw), place);
            if (!row.IsAtEnd())
            {
                problems.Warn(place, "What follows the row on its line is ignored, as HSQLDB ignores it.");
            }
        }
        catch (HsqlException failure) when (Problems.IsFault(failure))
        {
            problems.Fault(place, failure);
        }
    }

    private static bool MayBeRow(string line) =>
        line.Contains("INSERT", StringComparison.OrdinalIgnoreCase) || line.Contains("VALUES", StringComparison.OrdinalIgnoreCase);

    private void RunStatements(Place place, string line)
    {
        IReadOnlyList<Statement> statements;
        try
        {
            statements = definitions.Parse(place, line);
        }
        catch (HsqlException failure) when (_hasRows && !MayBeRow(line))
        {
            problems.Survive(place, $"The line is ignored, as HSQLDB ignores it: {failure.Message}");
            return;
        }

        foreach (var statement in statements)
        {
            if (!_hasRows || statement is InsertStatement or SetStatement { Setting: Setting.Schema })
            {
                definitions.Run(place, statement);
            }
            else if (!TryLate(place, statement) && !StatementRules.IsIgnored(statement))
            {
                problems.Warn(place, "The statement is ignored, as HSQLDB ignores all but rows after the first row.");
            }
        }
    }

    // HSQLDB writes a table's READONLY after its rows.
    private bool TryLate(Place place, Statement statement)
    {
        if (statement is not (CreateTableStatement or CreateIndexStatement or CreateViewStatement or CreateSequenceStatement
            or CreateSchemaStatement or SetTableReadOnlyStatement))
        {
            return false;
        }

        try
        {
            definitions.Run(place, statement);
            return true;
        }
        catch (HsqlException failure) when (Problems.IsFault(failure) && failure.Error != SqlError.LimitExceeded)
        {
            return false;
        }
    }
}
