using Hsql.Engine;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Loading;

/// <summary>Deletes one row at a time from a table, though it may have no key and equal rows.</summary>
/// <remarks>
/// SQL deletes all equal rows at once. The others are held here, where the next deletions find them, until <see cref="Finish"/>.
/// A table without a key gets an index for that time, so that emptying it does not take a scan for each row.
/// </remarks>
internal sealed class RowRemover(Target target, string schema, string table, ResultColumn[] columns)
{
    private const int ScansBeforeIndex = 64;
    private const int MaxIndexColumns = 8;
    private const int MaxCommands = 256;

    private readonly int[] _key = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i].IsKey)];
    private readonly Dictionary<string, ICommand> _commands = [];
    private readonly Dictionary<string, (SqlValue[] Row, long Count)> _held = [];
    private string? _index;
    private int _scans;

    public void Remove(SqlValue[] row)
    {
        int[] positions = _key.Length > 0 ? _key : [.. Enumerable.Range(0, row.Length)];
        Remove(positions, Array.ConvertAll(positions, position => row[position]));
    }

    public SqlValue[]? Remove(int[] positions, SqlValue[] values)
    {
        var isKeyed = _key.Length > 0 && _key.All(positions.Contains);
        var wanted = isKeyed ? "" : Spell(values);
        if (TakeHeld(wanted) is { } held)
        {
            return held;
        }

        if (!isKeyed && ++_scans == ScansBeforeIndex)
        {
            CreateIndex();
        }

        string? first = null;
        foreach (var row in Delete(positions, values, mayScan: !isKeyed))
        {
            if (isKeyed)
            {
                return row;
            }

            var spelt = Spell(row);
            first ??= spelt;
            _held[spelt] = (row, _held.GetValueOrDefault(spelt).Count + 1);
        }

        // Rows may be equal without being the same, as 'a' and 'A' can be.
        return first is null ? null : TakeHeld(wanted) ?? TakeHeld(first);
    }

    /// <summary>Drops its index, and gives the rows that must go back into the table.</summary>
    public IEnumerable<SqlValue[]> Finish()
    {
        if (_index is not null)
        {
            target.Define($"DROP INDEX {SqlPrinter.QuoteName(schema)}.{_index}");
        }

        return _held.Values.SelectMany(held => Enumerable.Repeat(held.Row, checked((int)held.Count)));
    }

    private static string Spell(SqlValue[] row) => string.Join(',', row.Select(value => SqlText.ToLiteral(value)));

    private SqlValue[]? TakeHeld(string spelt)
    {
        if (_held.Remove(spelt, out var held) && held.Count > 1)
        {
            _held[spelt] = (held.Row, held.Count - 1);
        }

        return held.Row;
    }

    // A seek cannot use a column that is NULL, nor those after it.
    private void CreateIndex()
    {
        var name = $"LOG_REPLAY_{Guid.NewGuid():N}";
        var indexed = columns.OrderBy(column => column.IsNullable).Take(MaxIndexColumns)
            .Select(column => SqlPrinter.QuoteName(column.Name));
        target.Define($"CREATE INDEX {name} ON {table} ({string.Join(", ", indexed)})");
        _index = name;
    }

    private IEnumerable<SqlValue[]> Delete(int[] positions, SqlValue[] values, bool mayScan)
    {
        var condition = string.Join(
            " AND ",
            positions.Select((position, i) => SqlPrinter.QuoteName(columns[position].Name) + (values[i].IsNull ? " IS NULL" : " = ?")));
        if (!_commands.TryGetValue(condition, out var command))
        {
            if (_commands.Count == MaxCommands)
            {
                _commands.Clear();
            }

            _commands[condition] = command = target.Prepare($"DELETE FROM {table} WHERE {condition} RETURNING *");
        }

        foreach (var (i, value) in values.Where(value => !value.IsNull).Index())
        {
            command.SetParameter(i, value);
        }

        var rows = target.Change(command, mayScan).Rows!;
        try
        {
            while (rows.Next() is { } batch)
            {
                for (var i = 0; i < batch.Count; i++)
                {
                    yield return Array.ConvertAll(batch.Columns, column => column[i]);
                }
            }
        }
        finally
        {
            rows.Close();
        }
    }
}
