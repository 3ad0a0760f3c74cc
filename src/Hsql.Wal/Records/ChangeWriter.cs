using Hsql.Journaling;

namespace Hsql.Wal.Records;

/// <summary>Turns changes into records.</summary>
/// <param name="sink">Takes the records.</param>
/// <param name="isScript">Whether each definition, and each short run of rows, gets its own record, so that damage loses no more.</param>
internal sealed class ChangeWriter(RecordSink sink, bool isScript = false) : IChangeSink
{
    private const int RunBytes = 16 * 1024;

    private readonly PayloadWriter _writer = new(sink);

    /// <summary>Writes one commit. If the source throws, no record that completes the commit has been written.</summary>
    public void Write(IChangeSource changes)
    {
        _writer.Begin();
        changes.WriteTo(this);
        _writer.WriteByte((byte)ChangeCode.End);
        _writer.End();
    }

    public void Define(string sql, string schema, int firstId)
    {
        BreakAfter(0);
        _writer.WriteByte((byte)ChangeCode.Define);
        _writer.WriteText(sql);
        _writer.WriteText(schema);
        _writer.WriteNumber(firstId);
        BreakAfter(0);
    }

    public void Insert(int tableId, long rowId, ReadOnlySpan<SqlValue> row)
    {
        Start(ChangeCode.Insert, tableId, rowId);
        WriteValues(row);
    }

    public void Update(int tableId, long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        Start(ChangeCode.Update, tableId, rowId);
        WriteValues(values[..columns.Length]);
        foreach (var column in columns)
        {
            _writer.WriteNumber(column);
        }
    }

    public void Delete(int tableId, long rowId) => Start(ChangeCode.Delete, tableId, rowId);

    public void SetCounter(int counterId, long nextValue) => Start(ChangeCode.SetCounter, counterId, nextValue);

    private void BreakAfter(int bytes)
    {
        if (isScript)
        {
            _writer.BreakAfter(bytes);
        }
    }

    private void Start(ChangeCode code, int objectId, long number)
    {
        BreakAfter(RunBytes);
        _writer.WriteByte((byte)code);
        _writer.WriteNumber(objectId);
        _writer.WriteNumber(number);
    }

    private void WriteValues(ReadOnlySpan<SqlValue> values)
    {
        _writer.WriteNumber(values.Length);
        foreach (ref readonly var value in values)
        {
            ValueCodec.Write(_writer, value);
        }
    }
}
