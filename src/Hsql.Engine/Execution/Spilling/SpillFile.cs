using System.Buffers;
using Hsql.Ado;
using Hsql.Engine.Diagnostics;
using Hsql.Engine.Statements;
using Hsql.Files;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>Blocks of rows in a temporary file, which is made at the first write. After <see cref="Clear"/> it starts again.</summary>
internal sealed class SpillFile(StatementContext context)
{
    private OpenFile? _file;
    private long _length;

    /// <summary>Appends some consecutive rows as one block, and tells where it is.</summary>
    public (long Offset, int Length) Write(RowBatch rows, int start, int count)
    {
        context.ThrowIfInterrupted();
        try
        {
            if (_file is null)
            {
                _file = new(new ScratchFile(), new(), context.Session.Database.Telemetry);
                _file.Telemetry.CountSpillFiles(1);
            }

            _file.Buffer.ResetWrittenCount();
            BlockFormat.Write(rows, start, count, _file.Buffer);
            _file.Bytes.Write(_length, _file.Buffer.WrittenSpan);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.FileFailure)
        {
            throw failure.Error.With($"The statement needs more memory than hsqldb.query_memory allows. {failure.Message}", failure);
        }

        var length = _file.Buffer.WrittenCount;
        _file.Telemetry.Spilled(length);
        _length += length;
        return (_length - length, length);
    }

    /// <summary>Reads a block. The statement need not be running.</summary>
    public void Read(long offset, int length, RowBatch target)
    {
        _file!.Buffer.ResetWrittenCount();
        var bytes = _file.Buffer.GetSpan(length)[..length];
        _file.Bytes.ReadExactly(offset, bytes);
        BlockFormat.Read(bytes, target);
    }

    public void Clear()
    {
        if (_file is { } file)
        {
            (_file, _length) = (null, 0);
            file.Bytes.Dispose();
            file.Telemetry.CountSpillFiles(-1);
        }
    }

    private sealed record OpenFile(ScratchFile Bytes, ArrayBufferWriter<byte> Buffer, DatabaseTelemetry Telemetry);
}
