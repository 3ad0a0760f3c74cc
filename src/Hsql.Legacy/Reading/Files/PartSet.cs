using System.IO.Compression;
using System.IO.Hashing;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Legacy.Reading.Files;

/// <summary>A database's files by their extensions. It keeps open what it finds, and unpacks into the temporary folder.</summary>
internal abstract class PartSet : IDisposable
{
    public const string Properties = ".properties";
    public const string Script = ".script";
    public const string Data = ".data";
    public const string Backup = ".backup";
    public const string Log = ".log";
    public const string New = ".new";

    private const long FreeLength = 256L << 20;
    private const long MaxLength = 16L << 30;
    private const int MaxRatio = 200;

    private readonly Dictionary<string, Part?> _parts = [];
    private readonly Stack<IDisposable> _open = [];
    private long _unpacked;

    /// <summary>The bytes of the real files opened so far. The ratio is against these, so that packing twice gains nothing.</summary>
    private long _packed;

    public abstract string NameOf(string extension);

    public Part? Find(string extension) => _parts.TryGetValue(extension, out var part) ? part : _parts[extension] = Open(extension);

    /// <summary>Unpacks a zlib stream. After a fault it gives what came before.</summary>
    public Part Inflate(Part packed, Problems problems, CancellationToken cancellation)
    {
        using var source = new PartStream(packed);
        using var stream = new ZLibStream(source, CompressionMode.Decompress);
        var file = Keep(new ScratchFile());
        try
        {
            Unpack(stream, file, hash: null, cancellation);
        }
        catch (HsqlException failure) when (Problems.IsFault(failure))
        {
            problems.Fault(Place.Offset(packed.Name, source.Position), failure);
        }

        return new Part($"{packed.Name} (unpacked)", file);
    }

    public void Dispose()
    {
        while (_open.TryPop(out var held))
        {
            held.Dispose();
        }
    }

    protected abstract Part? Open(string extension);

    protected T Keep<T>(T held)
        where T : IDisposable
    {
        _open.Push(held);
        return held;
    }

    protected Part? OpenFile(IFileSystem files, string path)
    {
        try
        {
            // Opening a pipe would wait for ever.
            var part = files.IsSpecial(path) || !files.Exists(path)
                ? null
                : new Part(path, Keep(files.Open(path, FileMode.Open, FileAccess.Read)));
            _packed += part?.Length ?? 0;
            return part;
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("open", path, e);
        }
    }

    protected void Unpack(Stream source, IFile target, Crc32? hash, CancellationToken cancellation)
    {
        var limit = Math.Clamp(_packed * MaxRatio, FreeLength, MaxLength);
        var buffer = new byte[1 << 16];
        try
        {
            for (long length = 0; source.Read(buffer) is > 0 and var count; length += count)
            {
                cancellation.ThrowIfCancellationRequested();
                if ((_unpacked += count) > limit)
                {
                    throw SqlError.LimitExceeded.With($"It unpacks to more than the limit of {limit >> 20} MB for files of this size.");
                }

                hash?.Append(buffer.AsSpan(0, count));
                target.Write(length, buffer.AsSpan(0, count));
            }
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw Problems.Damage("The compressed bytes up to here cannot be unpacked");
        }
    }
}
