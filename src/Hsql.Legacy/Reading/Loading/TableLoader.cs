using Hsql.Ado;
using Hsql.Engine;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Loading;

/// <summary>Inserts and deletes single rows of one table.</summary>
internal sealed class TableLoader
{
    private readonly Target _target;
    private readonly Problems _problems;
    private ResultColumn[] _columns = [];
    private ICommand _insert = null!;
    private RowRemover? _remover;
    private string _schema;
    private bool _isRetired;

    public TableLoader(Target target, string schema, string name, Problems problems)
    {
        (_target, _problems, _schema, Name) = (target, problems, schema, name);
        Describe();
    }

    public string Name { get; private set; }

    public SqlKind[] Kinds { get; private set; } = [];

    private string Sql => $"{SqlPrinter.QuoteName(_schema)}.{SqlPrinter.QuoteName(Name)}";

    private RowRemover Remover => _remover ??= new(_target, _schema, Sql, _columns);

    public int PositionOf(string column) => Array.FindIndex(_columns, other => other.Name == column);

    public void Insert(ReadOnlySpan<SqlValue> row, Place place)
    {
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i].IsNull && _columns[i] is { IsNullable: false, IsIdentity: false })
            {
                AllowNull(i, place);
            }
        }

        Insert(row);
    }

    /// <summary>Deletes one row with these values, and returns it.</summary>
    public SqlValue[]? Delete(int[] columns, SqlValue[] values) => Remover.Remove(columns, values);

    /// <summary>As in HSQLDB, a change stays where another connection has since taken its row or its key.</summary>
    public void Undo(SqlValue[] row, bool wasInserted, Place place)
    {
        try
        {
            if (!_isRetired && wasInserted)
            {
                Remover.Remove(row);
            }
            else if (!_isRetired)
            {
                Insert(row);
            }
        }
        catch (HsqlException failure) when (failure.SqlState.StartsWith("23", StringComparison.Ordinal))
        {
            _problems.Warn(place, $"A rollback cannot bring back a row: {failure.Message}");
        }
    }

    public void RestartIdentity(long next)
    {
        if (Array.Find(_columns, column => column.IsIdentity) is { } identity)
        {
            _target.Define(FormattableString.Invariant(
                $"ALTER TABLE {Sql} ALTER COLUMN {SqlPrinter.QuoteName(identity.Name)} RESTART WITH {next}"));
        }
    }

    public void Settle()
    {
        var remover = _remover;
        _remover = null;
        foreach (var row in remover?.Finish() ?? [])
        {
            Insert(row);
        }
    }

    /// <summary>Takes up the table's new name and definition, and returns whether its rows are of the same kinds as before.</summary>
    public bool TryFollow((string Schema, string Name) table)
    {
        var before = Kinds;
        (_schema, Name) = table;
        Describe();
        return Kinds.AsSpan().SequenceEqual(before);
    }

    public void Retire() => _isRetired = true;

    private void Describe()
    {
        _columns = [.. _target.Prepare($"SELECT * FROM {Sql}").Describe()];
        _insert = _target.Prepare($"INSERT INTO {Sql} VALUES ({string.Join(", ", _columns.Select(_ => '?'))})");
        Kinds = Array.ConvertAll(_columns, column => column.Type.Kind);
    }

    private void Insert(ReadOnlySpan<SqlValue> row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            _insert.SetParameter(i, row[i]);
        }

        _target.Change(_insert, mayScan: false);
    }

    // HSQLDB loads such a row unchecked. Hsql's plans rely on NOT NULL, so the constraint has to go.
    private void AllowNull(int position, Place place)
    {
        var column = _columns[position].Name;
        _target.Define($"ALTER TABLE {Sql} ALTER COLUMN {SqlPrinter.QuoteName(column)} SET NULL");
        _problems.Survive(place, $"Column {Name}.{column} holds a NULL, so it loses its NOT NULL.");
        Describe();
    }
}
