using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Engine.Triggers;
using Hsql.Sql;

namespace Hsql.Engine.Writing;

/// <summary>Changes one table's rows under its constraints and triggers.</summary>
/// <remarks>What only the end of the statement can decide goes to the <see cref="StatementWriter"/>.</remarks>
internal sealed class TableWriter
{
    private const int RowsBetweenInterruptChecks = 256;

    private readonly StatementWriter _statement;
    private readonly StatementContext _context;
    private readonly Table _table;
    private readonly IWritableRows _rows;
    private readonly int[] _allColumns;
    private readonly int _identityColumn;
    private readonly LocalKeyProbe[] _uniqueKeys;
    private readonly int[] _filterColumns;
    private readonly DerivedColumns? _derived;
    private readonly Reference[] _parents;
    private readonly Reference[] _children;
    private readonly List<LocalKeyProbe> _duplicates = [];
    private readonly SqlValue[] _oldRow;
    private readonly SqlValue[] _newRow;
    private readonly StatementTriggers? _triggers;
    private int _rowsWritten;

    public TableWriter(StatementWriter statement, Table table, Catalog catalog, StatementContext context)
    {
        _statement = statement;
        _context = context;
        _table = table;
        _rows = table.RowsFor(context);
        _allColumns = table.Rows.AllColumns;
        _identityColumn = table.Columns.ToList().FindIndex(column => column.IsIdentity);
        Rules = new RowRules(table, catalog, context);
        _derived = Rules.Derived;
        var unique = table.Indexes.Where(index => index.RefusesDuplicates).ToList();
        _uniqueKeys = [.. unique.Select(index => new LocalKeyProbe(table.Rows, index.Stored) { Filter = Rules.FilterOf(index) })];
        _filterColumns = [.. unique.SelectMany(index => SqlPrinter.Parts(index.Filter)).OfType<ColumnExpression>()
            .Select(column => table.FindColumn(column.Name))];
        _parents = [.. table.ForeignKeys.Select(key => statement.For(table, key))];
        _children = [.. catalog.ReferencesTo(table).Select(reference => statement.For(reference.Child, reference.Key))];
        _oldRow = new SqlValue[table.Columns.Length];
        _newRow = new SqlValue[table.Columns.Length];
        _triggers = table.Triggers.IsEmpty ? null : statement.Triggers;
    }

    public RowRules Rules { get; }

    public IWritableRows Rows => _rows;

    private bool ChecksReferences => _context.Session.ChecksReferences;

    /// <summary>Inserts a row and returns its id. It leaves in <paramref name="row"/> the values as stored.</summary>
    public long Insert(Span<SqlValue> row)
    {
        CountRow();
        var hasIdentity = _triggers is not null && BeforeInsert(_triggers, row);
        for (var column = 0; column < row.Length; column++)
        {
            if (!hasIdentity || column != _identityColumn)
            {
                Fit(column, ref row[column]);
            }
        }

        // A stored row loads as it is, even without the functions that computed it.
        if (_derived is not null && !_context.Session.IsLoading)
        {
            _derived.Compute(row);
        }

        if (Rules.HasChecks)
        {
            Rules.Check(row);
        }

        _duplicates.Clear();
        var rowId = _rows.Insert(_context.Snapshot, row, _uniqueKeys, _duplicates);
        if (_duplicates.Count > 0)
        {
            throw Duplicate(_duplicates[0]);
        }

        for (var i = 0; i < _parents.Length && ChecksReferences; i++)
        {
            _parents[i].ChildAdded(row, _context.Snapshot, mayStillGetParent: _parents[i].Parent == _table);
        }

        if (_identityColumn >= 0)
        {
            _context.Session.LastIdentity = Counter.NumberOf(row[_identityColumn]) ?? _context.Session.LastIdentity;
        }

        _triggers?.AfterRow(_table, TableActions.Insert, [], row);
        return rowId;
    }

    /// <summary>Returns the id that the row has afterwards.</summary>
    public long Update(long rowId, int[] columns, Span<SqlValue> values)
    {
        CountRow();
        return _triggers is null ? Change(rowId, columns, values) : ChangeWithTriggers(_triggers, rowId, columns, values);
    }

    public void Delete(long rowId)
    {
        CountRow();
        if (_triggers is not null && _rows.TryReadForChange(_context.Snapshot, rowId, _oldRow))
        {
            _triggers.BeforeRow(_table, TableActions.Delete, _oldRow, []);

            // It is only held here, and delivered when the statement has succeeded.
            _triggers.AfterRow(_table, TableActions.Delete, _oldRow, []);
        }

        if (_rows.Delete(_context.Snapshot, rowId) && _children.Length > 0 && ChecksReferences)
        {
            _rows.Read(rowId, _allColumns, _oldRow);
            foreach (var reference in _children)
            {
                reference.ParentChanged(_oldRow, default, _context.Snapshot);
            }
        }
    }

    private static bool IsUntouched(in SqlValue before, in SqlValue after) =>
        before.Kind == after.Kind && before.Bits == after.Bits && before.Extra == after.Extra && before.Reference == after.Reference;

    // Handlers see the identity, and values of the columns' kinds. Returns whether they left the identity as it was.
    private bool BeforeInsert(StatementTriggers triggers, Span<SqlValue> row)
    {
        for (var column = 0; column < row.Length; column++)
        {
            Rules.FitKind(column, ref row[column]);
        }

        if (_identityColumn >= 0)
        {
            Fit(_identityColumn, ref row[_identityColumn]);
        }

        row.CopyTo(_oldRow);
        triggers.BeforeRow(_table, TableActions.Insert, [], row);
        return _identityColumn >= 0 && IsUntouched(_oldRow[_identityColumn], row[_identityColumn]);
    }

    private long ChangeWithTriggers(StatementTriggers triggers, long rowId, int[] columns, Span<SqlValue> values)
    {
        var oldRow = new SqlValue[_oldRow.Length];
        if (!_rows.TryReadForChange(_context.Snapshot, rowId, oldRow))
        {
            return rowId;
        }

        var row = oldRow.ToArray();
        for (var i = 0; i < columns.Length; i++)
        {
            Rules.FitKind(columns[i], ref values[i]);
            row[columns[i]] = values[i];
        }

        triggers.BeforeRow(_table, TableActions.Update, oldRow, row);
        var changed = columns.Union(_allColumns.Where(column => !IsUntouched(oldRow[column], row[column]))).ToArray();
        var newRowId = Change(rowId, changed, Array.ConvertAll(changed, column => row[column]));
        _rows.Read(newRowId, _allColumns, row);
        triggers.AfterRow(_table, TableActions.Update, oldRow, row);
        return newRowId;
    }

    private long Change(long rowId, int[] columns, Span<SqlValue> values)
    {
        var identity = _table.Rows.Identity?.Next;
        for (var i = 0; i < columns.Length; i++)
        {
            Fit(columns[i], ref values[i]);
        }

        if (_derived is not null)
        {
            if (!_rows.TryReadForChange(_context.Snapshot, rowId, _newRow))
            {
                return rowId;
            }

            (columns, var allValues) = _derived.Update(_newRow, columns, values);
            values = allValues;
        }

        // Only an insertion logs the identity's position.
        var advancedIdentity = identity != _table.Rows.Identity?.Next && columns.Contains(_identityColumn);
        var changesFilter = _filterColumns.Length > 0 && columns.AsSpan().ContainsAny(_filterColumns);
        if (advancedIdentity || changesFilter || !_rows.TryUpdate(_context.Snapshot, rowId, columns, values))
        {
            return Move(rowId, columns, values);
        }

        if (Rules.HasChecks)
        {
            _rows.Read(rowId, _allColumns, _newRow);
            Rules.Check(_newRow);
        }

        return rowId;
    }

    private long Move(long rowId, int[] columns, ReadOnlySpan<SqlValue> values)
    {
        if (!_rows.BeginMove(_context.Snapshot, rowId))
        {
            return rowId;
        }

        _rows.Read(rowId, _allColumns, _oldRow);
        _oldRow.CopyTo(_newRow, 0);
        for (var i = 0; i < columns.Length; i++)
        {
            _newRow[columns[i]] = values[i];
        }

        Rules.Check(_newRow);
        _duplicates.Clear();
        var newRowId = _rows.EndMove(_context.Snapshot, rowId, columns, _newRow, _uniqueKeys, _duplicates);

        // The row that has the key now may be the next to move, as in SET id = id + 1.
        foreach (var probe in _duplicates)
        {
            _statement.RecheckUnique(_table, IndexOf(probe), probe);
        }

        if (ChecksReferences)
        {
            foreach (var reference in _parents)
            {
                reference.ChildMoved(rowId, _oldRow, newRowId, _newRow, _context.Snapshot);
            }

            foreach (var reference in _children)
            {
                reference.ParentChanged(_oldRow, _newRow, _context.Snapshot);
            }
        }

        return newRowId;
    }

    // A statement that reads, such as MERGE, may insert a key only because its snapshot lacks it. With a newer one it may choose otherwise.
    private Exception Duplicate(LocalKeyProbe probe) =>
        probe.MetNewerRow && _context.Snapshot.Owner!.LastReadingStatement == _context.Snapshot.Statement
            ? new WriteConflictException(ConflictKind.Stale, _table.Rows)
            : Violations.Duplicate(_table, IndexOf(probe), probe.Key);

    private void Fit(int column, ref SqlValue value)
    {
        if (_derived?.IsComputed(column) == true)
        {
            Rules.FitKind(column, ref value);
        }
        else if (column != _identityColumn)
        {
            Rules.Fit(column, ref value);
        }
        else if (value.IsNull)
        {
            value = SqlValue.From(_rows.TakeIdentity());
            Rules.Fit(column, ref value);
        }
        else if (_table.Columns[column].Identity!.IsAlways && !_context.Session.IsLoading)
        {
            throw SqlError.InvalidArgument.With(
                $"Column {_table.Name}.{_table.Columns[column].Name} is GENERATED ALWAYS: it takes only DEFAULT.");
        }
        else
        {
            Rules.Fit(column, ref value);
            _table.Rows.Identity!.Pass(value);
        }
    }

    private TableIndex IndexOf(LocalKeyProbe probe) => _table.Indexes.First(index => index.Stored == probe.Index);

    private void CountRow()
    {
        if (++_rowsWritten % RowsBetweenInterruptChecks == 0)
        {
            _context.ThrowIfInterrupted();
        }
    }
}
