using System.Buffers;
using Hsql.Ado;
using Hsql.Engine.Diagnostics;
using Hsql.Engine.Statements;
using Microsoft.Win32.SafeHandles;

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
            _file ??= Create(context.Session.Database.Telemetry);
            _file.Buffer.ResetWrittenCount();
            BlockFormat.Write(rows, start, count, _file.Buffer);
            RandomAccess.Write(_file.Handle, _file.Buffer.WrittenSpan, _length);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is how .NET reports a file that has reached the largest size allowed.
            throw Failure("write", failure);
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
        try
        {
            for (var done = 0; done < length;)
            {
                var read = RandomAccess.Read(_file.Handle, bytes[done..], offset + done);
                done += read > 0 ? read : throw new EndOfStreamException();
            }
        }
        catch (IOException failure)
        {
            throw Failure("read", failure);
        }

        BlockFormat.Read(bytes, target);
    }

    public void Clear()
    {
        if (_file is { } file)
        {
            (_file, _length) = (null, 0);
            file.Stream.Dispose();
            file.Telemetry.CountSpillFiles(-1);
        }
    }

    // The system removes it when its handle closes, even if the process is killed: Windows by a flag, and Unix since it has no name.
    private static OpenFile Create(DatabaseTelemetry telemetry)
    {
        var path = Path.Combine(Path.GetTempPath(), $"hsql-{Guid.NewGuid():N}.spill");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (OperatingSystem.IsWindows())
        {
            (options.Options, options.Share) = (FileOptions.DeleteOnClose, FileShare.None);
        }
        else
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var stream = new FileStream(path, options);
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(path);
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }

        telemetry.CountSpillFiles(1);
        return new(stream, stream.SafeFileHandle, new(), telemetry);
    }

    private static HsqlException Failure(string action, Exception cause) => SqlError.FileFailure.With(
        $"The statement needs more memory than hsqldb.query_memory allows, and cannot {action} a temporary file in "
        + $"{Path.GetTempPath()}: {cause.Message}",
        cause);

    private sealed record OpenFile(FileStream Stream, SafeFileHandle Handle, ArrayBufferWriter<byte> Buffer, DatabaseTelemetry Telemetry);
}
