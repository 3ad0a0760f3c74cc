using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Scripts;

/// <summary>The BINARY and COMPRESSED formats: a header, then the whole database as the records of one commit.</summary>
internal sealed class BinaryScript(NamedFile file) : IScript
{
    private readonly FileHeader _header = FileHeader.Read(file, FileHeader.ScriptMagic);

    public Stamp Stamp => _header.Stamp;

    /// <summary>Whether the file has either half of the magic, so that damage to it is not taken for text.</summary>
    public static bool Recognizes(NamedFile file)
    {
        var magic = FileHeader.ScriptMagic;
        Span<byte> start = stackalloc byte[magic.Length];
        file.Read(0, start);
        return start[0] == magic[0] || start[1..].SequenceEqual(magic[1..]);
    }

    public static void Write(NamedFile file, Stamp stamp, IChangeSource snapshot, bool compress) =>
        new ChangeWriter(new RecordAppender(file, FileHeader.ScriptMagic, stamp, compress).Append, isScript: true).Write(snapshot);

    public void Load(IScriptTarget target)
    {
        var records = new RecordReader(file, _header);
        new ChangeReader(new PayloadReader(records, FileHeader.Size, records.Length)).ReadLast(target);
    }
}
