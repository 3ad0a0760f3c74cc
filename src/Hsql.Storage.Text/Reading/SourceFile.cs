using Hsql.Files;
using Hsql.Functions;

namespace Hsql.Storage.Text.Reading;

/// <summary>One version of a file that a session may read. Reading any other version fails.</summary>
internal sealed class SourceFile(IFileSystem files, string path, string name, FileStamp stamp)
{
    public long Length => stamp.Length;

    /// <param name="name">The name that SQL gave.</param>
    /// <param name="context">Who asks.</param>
    /// <param name="folders">The host's restriction, if any.</param>
    public static SourceFile Find(string name, IFunctionContext context, string[]? folders)
    {
        if (folders is [])
        {
            throw SqlError.AccessDenied.With($"Access is denied: the application has turned {ReadCsv.Name} off.");
        }

        try
        {
            var (files, path) = context.ResolveFile(name);
            if (folders is not null && !Array.Exists(folders, allowed => FolderGuard.Contains(files, allowed, path)))
            {
                throw SqlError.AccessDenied.With($"Access is denied: '{name}' is outside the folders that the application allows.");
            }

            // Pipes and devices have no length either. Opening one might wait for ever, so nothing without a length is opened.
            return files.GetStamp(path) switch
            {
                { Length: > 0 } stamp => new(files, path, name, stamp),
                not null => throw SqlError.FileFailure.With($"File {name} has no columns: it is empty, or is a pipe or a device."),
                _ when Directory.Exists(path) => throw SqlError.FileFailure.With($"'{name}' is a folder, not a file."),
                _ => throw SqlError.FileFailure.With(
                    $"File {name} does not exist"
                    + $"{(context.IsRemote || Path.IsPathRooted(name) ? "" : $" in {Environment.CurrentDirectory}")}."),
            };
        }
        catch (Exception failure) when (FileFaults.IsFailure(failure))
        {
            throw FileFaults.Failed("find", name, failure);
        }
    }

    /// <summary>Opens the file as if it ended after <paramref name="length"/> bytes.</summary>
    public IFile Open(long length)
    {
        try
        {
            ThrowIfChanged();
            return new Prefix(this, files.Open(path, FileMode.Open, FileAccess.Read), length);
        }
        catch (Exception failure) when (FileFaults.IsFailure(failure))
        {
            throw FileFaults.Failed("open", name, failure);
        }
    }

    private void ThrowIfChanged()
    {
        if (files.GetStamp(path) != stamp)
        {
            throw SqlError.FileFailure.With($"File {name} changed while the statement was reading it. Run the statement again.");
        }
    }

    private sealed class Prefix(SourceFile source, IFile file, long length) : IFile
    {
        public long Length
        {
            get => length;
            set => throw new NotSupportedException();
        }

        // The check comes second, so that no byte of a later version is ever parsed.
        public int Read(long offset, Span<byte> buffer)
        {
            var read = file.Read(offset, buffer[..(int)Math.Clamp(length - offset, 0, buffer.Length)]);
            source.ThrowIfChanged();
            return read;
        }

        public void Write(long offset, ReadOnlySpan<byte> data) => throw new NotSupportedException();

        public void Sync() => throw new NotSupportedException();

        public void Dispose() => file.Dispose();
    }
}
