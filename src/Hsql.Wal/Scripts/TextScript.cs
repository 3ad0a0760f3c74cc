using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Scripts;

/// <summary>The TEXT format: a comment line with the version, the stamp and a checksum, then SQL.</summary>
/// <remarks>
/// A script that fails the checksum has been edited. Its identity is then the hash of its bytes, so that only a log begun on exactly
/// this text continues it.
/// </remarks>
internal sealed class TextScript(NamedFile file) : IScript
{
    private const string Signature = "-- Hsql script version ";
    private const int BufferSize = 32 * 1024;

    public Stamp Stamp { get; } = ReadStamp(file);

    public static void Write(NamedFile file, Stamp stamp, IScriptSource snapshot, bool keepIds)
    {
        var hash = new XxHash128();
        var body = new SequentialStream(file, FirstLine(stamp, hash).Length, hash);
        try
        {
            using var writer = new StreamWriter(body, new UTF8Encoding(false, throwOnInvalidBytes: true), BufferSize) { NewLine = "\n" };
            snapshot.WriteSql(writer, keepIds);
        }
        catch (EncoderFallbackException e)
        {
            throw FileFaults.Failed("write", file.Path, e);
        }

        file.Write(0, FirstLine(stamp, hash));
    }

    public void Load(IScriptTarget target) => ReadStrictly(target.ReadSql);

    public void CheckEncoding() => ReadStrictly(reader =>
    {
        for (var buffer = new char[BufferSize]; reader.Peek() >= 0;)
        {
            reader.ReadBlock(buffer);
        }
    });

    private void ReadStrictly(Action<TextReader> read)
    {
        try
        {
            using var reader = OpenText(file, strict: true);
            read(reader);
        }
        catch (DecoderFallbackException e)
        {
            throw SqlError.DamagedFile.With($"The file '{file.Path}' is neither UTF-8 nor UTF-16 with a byte order mark: {e.Message}", e);
        }
    }

    public static StreamReader OpenText(NamedFile file, bool strict) =>
        new(new SequentialStream(file, 0), new UTF8Encoding(true, strict), detectEncodingFromByteOrderMarks: true, BufferSize);

    // Its length is fixed, so that it can be written last. The checksum covers the stamp too.
    private static byte[] FirstLine(Stamp stamp, XxHash128 body)
    {
        var start = FormattableString.Invariant(
            $"{Signature}{FileHeader.Version} database {stamp.Database:N} position {stamp.Position:D19}");
        var hash = body.Clone();
        hash.Append(Encoding.ASCII.GetBytes(start));
        return Encoding.ASCII.GetBytes($"{start} checksum {Convert.ToHexStringLower(hash.GetCurrentHash())}\n");
    }

    private static Stamp ReadStamp(NamedFile file)
    {
        if (ReadClaimedStamp(file) is { } stamp)
        {
            var line = new byte[FirstLine(stamp, new()).Length];
            file.Read(0, line);
            if (line.SequenceEqual(FirstLine(stamp, Hash(file, line.Length))))
            {
                return stamp;
            }
        }

        return new(new Guid(Hash(file, 0).GetCurrentHash()), 0);
    }

    /// <summary>The stamp in the first line, whether or not the script has changed since.</summary>
    public static Stamp? ReadClaimedStamp(NamedFile file)
    {
        using var reader = OpenText(file, strict: false);
        Span<char> buffer = stackalloc char[256];
        var start = buffer[..reader.ReadBlock(buffer)];
        if (start.IsEmpty || start[0] == '\0')
        {
            throw FileFaults.Damaged(file.Path, 0, "it is empty or starts with zeros");
        }

        if (!start.StartsWith(Signature))
        {
            return null;
        }

        var words = start[Signature.Length..].ToString().Split(' ', '\r', '\n');
        if (long.TryParse(words[0], NumberStyles.None, CultureInfo.InvariantCulture, out var version) && version > FileHeader.Version)
        {
            throw FileErrors.Newer(file.Path, words[0]);
        }

        return words is [_, "database", var database, "position", var number, ..] && Guid.TryParse(database, out var identity)
            && long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? new(identity, position) : null;
    }

    private static XxHash128 Hash(NamedFile file, long offset)
    {
        var hash = new XxHash128();
        using var stream = new SequentialStream(file, offset);
        hash.Append(stream);
        return hash;
    }
}
