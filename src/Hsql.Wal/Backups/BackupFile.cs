using Hsql.Ado;
using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Backups;

/// <summary>A <c>.backup</c> file: a header, the properties as one commit, and the whole database as a second.</summary>
internal sealed class BackupFile : IDatabaseImage
{
    // The user picks the name, so the files beside it need names that no other program's would have.
    private const string DraftSuffix = ".hsql-new";
    private const string LockSuffix = ".hsql";

    private readonly NamedFile _file;
    private readonly PayloadReader _reader;

    private BackupFile(NamedFile file)
    {
        _file = file;
        var records = new RecordReader(file, FileHeader.Read(file, FileHeader.BackupMagic));
        _reader = new(records, FileHeader.Size, records.Length);
        Properties = ReadProperties(_reader);
    }

    public IReadOnlyDictionary<string, string> Properties { get; }

    public static BackupFile Open(IFileSystem system, string path)
    {
        var files = new DatabaseFiles(system, path);
        var file = files.Exists(path)
            ? files.Open(path, FileAccess.Read)
            : throw SqlError.FileFailure.With($"The backup '{path}' does not exist.");
        try
        {
            return new(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static void Write(IFileSystem system, string path, IDatabaseImage image)
    {
        var files = new DatabaseFiles(system, path + LockSuffix) { DraftSuffix = DraftSuffix };
        RefuseOtherFile(files, path);
        using var fileLock = files.TryLock(files.Lock, shared: false)
            ?? throw SqlError.DatabaseInUse.With($"Another backup is being written to '{path}'.");
        files.Replace(path, file =>
        {
            var records = new RecordAppender(file, FileHeader.BackupMagic, new Stamp(Guid.NewGuid(), 0), compress: true);
            WriteProperties(new PayloadWriter(records.Append), image.Properties);
            new ChangeWriter(records.Append, isScript: true).Write(image);
            RefuseOtherFile(files, path);
        });
    }

    /// <summary>Deletes a backup and its draft. A file of that name that is no backup stays.</summary>
    public static void Delete(IFileSystem system, string path)
    {
        var files = new DatabaseFiles(system, path) { DraftSuffix = DraftSuffix };
        files.DiscardDraft(path);
        if (files.Exists(path) && IsBackup(files, path))
        {
            files.Delete(path);
        }
    }

    public static Dictionary<string, string> ReadProperties(PayloadReader reader)
    {
        Dictionary<string, string> properties = [];
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            properties[reader.ReadText()] = reader.ReadText();
        }

        return properties;
    }

    public void WriteTo(IChangeSink sink)
    {
        try
        {
            new ChangeReader(_reader).ReadLast(sink);
        }
        catch (HsqlException failure)
        {
            throw FileErrors.WhileLoading(_file.Path, failure);
        }
    }

    public void Dispose() => _file.Dispose();

    private static void WriteProperties(PayloadWriter writer, IReadOnlyDictionary<string, string> properties)
    {
        writer.Begin();
        writer.WriteNumber(properties.Count);
        foreach (var (name, value) in properties)
        {
            writer.WriteText(name);
            writer.WriteText(value);
        }

        writer.End();
    }

    private static void RefuseOtherFile(DatabaseFiles files, string path)
    {
        if (files.IsNameOfDatabaseFile(path))
        {
            throw SqlError.FileFailure.With($"A backup cannot be written to '{path}', which is the name of one of a database's files.");
        }

        if (files.Exists(path) && !IsBackup(files, path))
        {
            throw SqlError.FileFailure.With($"The file '{path}' exists and is not an Hsql backup, so it is not replaced.");
        }
    }

    private static bool IsBackup(DatabaseFiles files, string path)
    {
        using var file = files.Open(path, FileAccess.Read);
        Span<byte> magic = stackalloc byte[FileHeader.BackupMagic.Length];
        file.Read(0, magic);
        return magic.SequenceEqual(FileHeader.BackupMagic);
    }
}
