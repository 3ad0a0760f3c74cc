using System.Collections.ObjectModel;
using Hsql.Ado;
using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Backups;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Salvage;

/// <summary>What is left of a backup.</summary>
internal sealed class DamagedBackup : IDamagedFiles
{
    private readonly NamedFile _file;
    private readonly DamagedRecords _backup;

    public DamagedBackup(DatabaseFiles files, Action<string> fault)
    {
        FileSystem = files.FileSystem;
        _file = ForgivingFile.Open(files, files.Name, fault);
        try
        {
            _backup = new(_file, FileHeader.BackupMagic, fault);
            if (_backup.Header is null && !DamagedRecords.AreIn(_file))
            {
                throw SqlError.DamagedFile.With($"The file '{files.Name}' is not an Hsql backup, or is damaged from offset 0 on.");
            }

            Properties = ReadProperties(fault);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public IReadOnlyDictionary<string, string> Properties { get; }

    public IFileSystem FileSystem { get; }

    public bool IsBackup => true;

    public void ReadInto(ISalvageTarget target)
    {
        // Where the record that starts the changes is damaged, the first one found is a later one.
        var records = _backup.Records;
        var start = records.Find(RecordTraits.First | RecordTraits.Resumes, FileHeader.Size + 1, records.Length);
        if (records.HeaderAt(start) is { } header && !header.Traits.HasFlag(RecordTraits.First))
        {
            var end = FileHeader.Size + (records.HeaderAt(FileHeader.Size) is { Length: var length } ? RecordHeader.Size + length : 0);
            target.SkipScriptPart(FileFaults.Damaged(_file.Path, end, "a record fails its checksum").Message);
        }

        _backup.ReadScript(start, target);
        target.EndScript(hasLoggedRowIds: true);
    }

    public void Dispose() => _file.Dispose();

    private IReadOnlyDictionary<string, string> ReadProperties(Action<string> fault)
    {
        try
        {
            return BackupFile.ReadProperties(new PayloadReader(_backup.Records, FileHeader.Size, _backup.Records.Length));
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile)
        {
            fault($"{failure.Message} The database's properties are lost.");
            return ReadOnlyDictionary<string, string>.Empty;
        }
    }
}
