using Hsql.Engine.Catalogs;
using Hsql.Engine.Writing;

namespace Hsql.Engine.Maintenance;

/// <summary>Describes each unreadable part of a script by what stands before and after it.</summary>
internal sealed class ScriptGaps(Findings findings)
{
    private const int MaxShownLength = 160;

    private readonly List<string> _reasons = [];
    private string _before = "the start";
    private string? _definition;
    private Table? _table;
    private long _rowId;
    private SqlValue[] _row = [];

    public static string Shorten(string sql) => sql.Length > MaxShownLength ? $"{sql[..MaxShownLength]}..." : sql;

    public void Open(string reason)
    {
        _before = _reasons.Count > 0 ? _before : Describe();
        _reasons.Add(reason);
    }

    public void NoteDefinition(string sql)
    {
        (_definition, _table) = (sql, null);
        Close("what stood");
    }

    public void NoteRow(Table? table, long rowId, ReadOnlySpan<SqlValue> row)
    {
        var lost = _reasons.Count > 0 && table is not null && table.Id == _table?.Id
            ? $"up to {rowId - _rowId - 1} rows of table {table.Name},"
            : "what stood";
        _row = _row.Length == row.Length ? _row : new SqlValue[row.Length];
        row.CopyTo(_row);
        (_definition, _table, _rowId) = (null, table, rowId);
        Close(lost);
    }

    public void NoteEnd()
    {
        _reasons.ForEach(reason => findings.Fault($"{reason} Lost: all that followed {_before}."));
        _reasons.Clear();
    }

    private void Close(string lost)
    {
        foreach (var reason in _reasons)
        {
            findings.Fault($"{reason} Lost: {lost} between {_before} and {Describe()}.");
        }

        _reasons.Clear();
    }

    private string Describe() => _definition is not null ? $"[{Shorten(_definition)}]"
        : _row.Length == 0 ? "the start"
        : $"the row {Shorten(Violations.Show(_row))}{(_table is null ? "" : $" of {_table.Name}")}";
}
