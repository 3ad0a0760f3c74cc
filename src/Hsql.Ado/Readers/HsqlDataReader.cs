using System.Collections;
using System.Collections.ObjectModel;
using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Streams a command's results. Each comes from one snapshot, whatever is written while it is being read.</summary>
/// <remarks>A typed getter works whenever the value fits. Closing the reader runs the statements that it has not reached.</remarks>
[SuppressMessage("Design", "CA1010", Justification = "The base class decides which collection interfaces there are.")]
public sealed class HsqlDataReader : DbDataReader, IDbColumnSchemaGenerator
{
    private readonly HsqlConnection _connection;
    private readonly CommandBehavior _behavior;
    private StatementCursor? _cursor;

    // Empty unless the reader is on a row, so that a getter's one bounds check covers every misuse.
    private ColumnVector[] _vectors = [];
    private int _row;
    private int _rowCount;
    private int _finalRecordsAffected;
    private bool _hasRows;
    private bool _hasStarted;

    internal HsqlDataReader(HsqlConnection connection, StatementCursor cursor, CommandBehavior behavior)
    {
        _connection = connection;
        _cursor = cursor;
        _behavior = behavior;
        _hasRows = cursor.FirstBatch is not null;
        connection.Track(this);
    }

    /// <inheritdoc/>
    public override int Depth => 0;

    /// <inheritdoc/>
    public override int FieldCount => Cursor.Columns.Count;

    /// <inheritdoc/>
    public override bool HasRows => _cursor is null ? throw ReaderClosed() : _hasRows;

    /// <inheritdoc/>
    public override bool IsClosed => _cursor is null;

    /// <summary>The rows changed by the statements run so far, or -1 if none is of a kind that changes rows.</summary>
    public override int RecordsAffected => _cursor?.RecordsAffected ?? _finalRecordsAffected;

    private StatementCursor Cursor => _cursor ?? throw ReaderClosed();

    /// <inheritdoc/>
    public override object this[int ordinal] => GetValue(ordinal);

    /// <inheritdoc/>
    public override object this[string name] => GetValue(GetOrdinal(name));

    /// <inheritdoc/>
    public override bool Read() => ++_row < _rowCount || EnterBatch(NextBatch(async: false, default).Completed());

    /// <inheritdoc/>
    public override async Task<bool> ReadAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return ++_row < _rowCount || EnterBatch(await NextBatch(async: true, cancellationToken).ConfigureAwait(false));
    }

    /// <inheritdoc/>
    public override bool NextResult() => EnterResult(LeaveRows().Advance(toEnd: Has(CommandBehavior.SingleResult)));

    /// <inheritdoc/>
    public override async Task<bool> NextResultAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return EnterResult(await LeaveRows().AdvanceAsync(Has(CommandBehavior.SingleResult), cancellationToken).ConfigureAwait(false));
    }

    /// <inheritdoc/>
    public override void Close()
    {
        if (Has(CommandBehavior.CloseConnection))
        {
            Close(runRest: true, closeConnection: true, async: false).Completed();
        }
        else if (Detach() is { } cursor)
        {
            // The usual way, which a point query takes without the cost of a state machine.
            try
            {
                cursor.Finish(async: false).Completed();
            }
            finally
            {
                _finalRecordsAffected = cursor.RecordsAffected;
            }
        }
    }

    /// <inheritdoc/>
    public override Task CloseAsync() => Close(runRest: true, Has(CommandBehavior.CloseConnection), async: true).AsTask();

    /// <inheritdoc/>
    public override async ValueTask DisposeAsync()
    {
        await CloseAsync().ConfigureAwait(false);
        await base.DisposeAsync().ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public override string GetName(int ordinal) => Column(ordinal).Name;

    /// <summary>The position of the first column with this name, or else of the first whose name differs only in case.</summary>
    public override int GetOrdinal(string name) => ColumnOrdinals.Find(Cursor.Columns, name);

    /// <inheritdoc/>
    public override string GetDataTypeName(int ordinal) => Column(ordinal).Type.Name;

    /// <inheritdoc/>
    [return: DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties)]
    [UnconditionalSuppressMessage("Trimming", "IL2073", Justification = "Members are looked up only on INullable types; these are not.")]
    public override Type GetFieldType(int ordinal) => ClrValues.TypeOf(Column(ordinal).Type.Kind);

    /// <inheritdoc/>
    public ReadOnlyCollection<DbColumn> GetColumnSchema() => ResultSchema.ToColumns(Cursor.Columns);

    /// <summary>Describes the columns, claiming only the keys and sizes that a <see cref="DataTable"/> can enforce on these rows.</summary>
    public override DataTable? GetSchemaTable() =>
        FieldCount == 0 ? null : ResultSchema.ToTable(Cursor.Columns, rowsFollow: !Has(CommandBehavior.SchemaOnly));

    /// <inheritdoc/>
    public override bool IsDBNull(int ordinal) => Vector(ordinal).Nulls[_row];

    /// <inheritdoc/>
    public override T GetFieldValue<T>(int ordinal) => FieldValues.Get<T>(GetSqlValue(ordinal), GetName(ordinal));

    /// <inheritdoc/>
    public override object GetValue(int ordinal) => GetFieldValue<object>(ordinal);

    /// <inheritdoc/>
    public override int GetValues(object[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var count = Math.Min(values.Length, FieldCount);
        for (var i = 0; i < count; i++)
        {
            values[i] = GetValue(i);
        }

        return count;
    }

    /// <inheritdoc/>
    public override int GetInt32(int ordinal) =>
        Holding(ordinal, SqlKind.Integer) is { } vector ? (int)vector.Bits[_row] : GetFieldValue<int>(ordinal);

    /// <inheritdoc/>
    public override long GetInt64(int ordinal) =>
        Vector(ordinal) is var vector && vector.Kind.IsInteger() && !vector.Nulls[_row] ? vector.Bits[_row] : GetFieldValue<long>(ordinal);

    /// <inheritdoc/>
    public override double GetDouble(int ordinal) =>
        Holding(ordinal, SqlKind.Double) is { } vector ? vector.Doubles[_row] : GetFieldValue<double>(ordinal);

    /// <summary>A value of any type as text, with every digit of a DECIMAL.</summary>
    public override string GetString(int ordinal) =>
        Holding(ordinal, SqlKind.Text) is { } vector ? (string)vector.ReferenceAt(_row)! : GetFieldValue<string>(ordinal);

    /// <inheritdoc/>
    public override bool GetBoolean(int ordinal) => GetFieldValue<bool>(ordinal);

    /// <inheritdoc/>
    public override byte GetByte(int ordinal) => GetFieldValue<byte>(ordinal);

    /// <inheritdoc/>
    public override char GetChar(int ordinal) => GetFieldValue<char>(ordinal);

    /// <inheritdoc/>
    public override short GetInt16(int ordinal) => GetFieldValue<short>(ordinal);

    /// <inheritdoc/>
    public override float GetFloat(int ordinal) => GetFieldValue<float>(ordinal);

    /// <inheritdoc/>
    public override decimal GetDecimal(int ordinal) => GetFieldValue<decimal>(ordinal);

    /// <inheritdoc/>
    public override DateTime GetDateTime(int ordinal) => GetFieldValue<DateTime>(ordinal);

    /// <inheritdoc/>
    public override Guid GetGuid(int ordinal) => GetFieldValue<Guid>(ordinal);

    /// <inheritdoc/>
    public override Stream GetStream(int ordinal) => GetFieldValue<Stream>(ordinal);

    /// <inheritdoc/>
    public override TextReader GetTextReader(int ordinal) => IsDBNull(ordinal) ? TextReader.Null : GetFieldValue<TextReader>(ordinal);

    /// <inheritdoc/>
    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) =>
        FieldValues.CopyPiece(FieldValues.Bytes(GetSqlValue(ordinal), GetName(ordinal)), dataOffset, buffer, bufferOffset, length);

    /// <inheritdoc/>
    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length) =>
        FieldValues.CopyPiece(GetString(ordinal).AsSpan(), dataOffset, buffer, bufferOffset, length);

    /// <inheritdoc/>
    public override IEnumerator GetEnumerator() => new DbEnumerator(this, Has(CommandBehavior.CloseConnection));

    internal SqlValue GetSqlValue(int ordinal) => Vector(ordinal)[_row];

    internal async ValueTask Close(bool runRest, bool closeConnection, bool async)
    {
        if (Detach() is not { } cursor)
        {
            return;
        }

        try
        {
            if (runRest)
            {
                await cursor.Finish(async).ConfigureAwait(false);
            }
            else
            {
                await cursor.Abandon(async).ConfigureAwait(false);
            }
        }
        finally
        {
            _finalRecordsAffected = cursor.RecordsAffected;
            if (closeConnection)
            {
                await _connection.Close(async).ConfigureAwait(false);
            }
        }
    }

    private static InvalidOperationException ReaderClosed() => new("The reader is closed.");

    private bool Has(CommandBehavior flag) => (_behavior & flag) != 0;

    private ResultColumn Column(int ordinal) => Cursor.Columns is var columns && (uint)ordinal < (uint)columns.Count
        ? columns[ordinal]
        : throw Misuse.NoSuchItem($"There is no column {ordinal}: the result has {columns.Count}.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ColumnVector Vector(int ordinal) => _vectors is var vectors && (uint)ordinal < (uint)vectors.Length
        ? vectors[ordinal]
        : throw NoValue(ordinal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ColumnVector? Holding(int ordinal, SqlKind kind) =>
        Vector(ordinal) is var vector && vector.Kind == kind && !vector.Nulls[_row] ? vector : null;

    private InvalidOperationException NoValue(int ordinal) => new(FieldCount == 0
        ? "The reader has no result."
        : $"Column {GetName(ordinal)} has no value, because the reader is not on a row. Call Read, and check that it returns true.");

    private ValueTask<RowBatch?> NextBatch(bool async, CancellationToken cancellationToken)
    {
        var cursor = LeaveRows();
        return !_hasStarted ? new(cursor.FirstBatch)
            : Has(CommandBehavior.SingleRow) ? default
            : async ? cursor.NextBatchAsync(cancellationToken)
            : new(cursor.NextBatch());
    }

    private bool EnterBatch(RowBatch? batch)
    {
        _hasStarted = true;
        if (batch is null)
        {
            return false;
        }

        (_vectors, _rowCount) = (batch.Columns, Has(CommandBehavior.SingleRow) ? 1 : batch.Count);
        return true;
    }

    private StatementCursor LeaveRows()
    {
        (_vectors, _row, _rowCount) = ([], 0, 0);
        return Cursor;
    }

    private bool EnterResult(bool exists)
    {
        (_hasRows, _hasStarted) = (Cursor.FirstBatch is not null, false);
        return exists;
    }

    private StatementCursor? Detach()
    {
        if (_cursor is null)
        {
            return null;
        }

        var cursor = LeaveRows();
        _cursor = null;
        _connection.Forget(this);
        return cursor;
    }
}
