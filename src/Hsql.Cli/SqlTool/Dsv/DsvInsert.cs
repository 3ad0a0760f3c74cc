using System.Data;
using Hsql.Ado;
using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Printing;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Dsv;

/// <summary>The INSERT for a DSV file's records. Its names are the table's own, quoted, and its values are parameters.</summary>
internal sealed class DsvInsert : IDisposable
{
    private readonly DsvOptions _options;
    private readonly HsqlCommand _command;
    private readonly int _fieldCount;
    private readonly Column[] _columns;

    public DsvInsert(HsqlConnection connection, string table, string header, DsvOptions options)
    {
        var names = header.Split(options.ColumnDelimiter, StringSplitOptions.TrimEntries);
        if (Array.IndexOf(names, "") is >= 0 and var blank)
        {
            throw new CommandFailure($"Column {blank + 1} of the header has no name. Write - to skip it.");
        }

        var target = Words.QuoteName(TableNames.Resolve(connection, table));
        var known = ColumnsOf(connection, target);
        Column Find(string name) =>
            Array.Find(known, column => Words.NameParts(name) is [var only] && column.Name == only)
            ?? Array.Find(known, column => column.Name == name)
            ?? Array.Find(known, column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new CommandFailure($"The table {table} has no column {name}.");

        var constants = options.Constants.ToList();
        var fields = options.Kept(names)
            .Where(i => names[i] != "-" && !constants.Exists(pair => pair.Column.Equals(names[i], StringComparison.OrdinalIgnoreCase)))
            .Select(i => Find(names[i]) with { Field = i })
            .ToList();
        _columns = fields.Count > 0
            ? [.. fields, .. constants.Select(pair => Find(pair.Column) with { Constant = pair.Value })]
            : throw new CommandFailure("No column of the file is left to import.");
        (_options, _fieldCount) = (options, names.Length);
        var (list, marks) = (_columns.Select(column => Words.QuoteName(column.Name)), _columns.Select(_ => "?"));
        _command = Statements.CreateCommand(
            connection, $"INSERT INTO {target} ({string.Join(", ", list)}) VALUES ({string.Join(", ", marks)})");
        Array.ForEach(_columns, _ => _command.Parameters.Add(new HsqlParameter()));
    }

    /// <summary>Inserts a record. Returns why it was refused, or null.</summary>
    public async Task<string?> Run(string record, CancellationToken cancellation)
    {
        var fields = record.Split(_options.ColumnDelimiter);
        if (fields.Length != _fieldCount)
        {
            return $"The header has {_fieldCount} columns, and this record has {fields.Length}.";
        }

        for (var i = 0; i < _columns.Length; i++)
        {
            _command.Parameters[i].Value = (object?)Value(_columns[i], _columns[i].Constant ?? fields[_columns[i].Field]) ?? DBNull.Value;
        }

        try
        {
            await _command.ExecuteNonQueryAsync(cancellation);
            return null;
        }
        catch (HsqlException error) when (IsAboutTheRecord(error))
        {
            return Statements.Describe(error);
        }
    }

    public void Dispose() => _command.Dispose();

    // A lost connection or transaction would otherwise turn every later record into a reject.
    private bool IsAboutTheRecord(HsqlException error) => _command.Connection!.State == ConnectionState.Open
        && !error.IsTransient && !error.SqlState.StartsWith("08", StringComparison.Ordinal);

    private static Column[] ColumnsOf(HsqlConnection connection, string table)
    {
        using var command = Statements.CreateCommand(connection, $"SELECT * FROM {table} WHERE 1 = 0");
        using var rows = command.ExecuteReader();
        return [.. Enumerable.Range(0, rows.FieldCount).Select(i => new Column(rows.GetName(i), rows.GetDataTypeName(i)))];
    }

    private string? Value(Column column, string field)
    {
        var keepsBlanks = ValueText.KeepsEmptyText(column.Type);
        var text = keepsBlanks ? field : field.Trim();
        if (text == _options.NullText || (text == "" && !keepsBlanks))
        {
            return null;
        }

        // An export spells dates and times as timestamps.
        return keepsBlanks ? text : (column.Type, text.Split(' ')) switch
        {
            ("DATE", [var date, var time]) when time.Contains(':') => date,
            ("TIME", [var date, var time]) when date.Contains('-') => time.Split('.')[0],
            ("TIMESTAMP", [var date]) => $"{date} 00:00:00",
            _ => text,
        };
    }

    private sealed record Column(string Name, string Type, int Field = 0, string? Constant = null);
}
