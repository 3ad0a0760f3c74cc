using System.Collections.ObjectModel;
using Hsql.Ado;
using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;
using Hsql.Wal.Scripts;
using Hsql.Wal.Settings;

namespace Hsql.Wal.Salvage;

/// <summary>What is left of a database's properties, script and log. Any of them may be missing.</summary>
internal sealed class DamagedDatabase(DatabaseFiles files, IDisposable fileLock, Action<string> fault) : IDamagedFiles
{
    private readonly PropertiesFile? _stored = ReadProperties(files, fault);

    public IReadOnlyDictionary<string, string> Properties => _stored?.Entries ?? ReadOnlyDictionary<string, string>.Empty;

    public IFileSystem FileSystem => files.FileSystem;

    public bool IsBackup => false;

    public void ReadInto(ISalvageTarget target)
    {
        var (stamp, actual) = ReadScript(target);
        var isEdited = actual is not null && actual != stamp?.Database;
        using var file = files.Exists(files.Log) ? ForgivingFile.Open(files, files.Log, fault) : null;
        var log = file is null ? null : new DamagedRecords(file, FileHeader.LogMagic, fault);
        var logStamp = log?.Header?.Stamp;

        // A log that was begun on the edited text has its ids.
        var followsEdit = isEdited && logStamp?.Database == actual;
        target.EndScript(hasLoggedRowIds: !isEdited || followsEdit);
        if (log is null)
        {
            if (_stored is { Modified: Modified.Yes })
            {
                fault($"The file '{files.Log}' is missing. The commits since the last checkpoint are lost.");
            }
        }
        else if (log.Records.SkipZeros(FileHeader.Size) < log.Records.Length || logStamp?.Database == stamp?.Database)
        {
            log.ReadLog(StartOf(log, followsEdit ? logStamp : stamp, isEdited && !followsEdit), target);
        }
    }

    public void Dispose() => fileLock.Dispose();

    private static PropertiesFile? ReadProperties(DatabaseFiles files, Action<string> fault)
    {
        try
        {
            var stored = PropertiesFile.Read(files);
            if (stored is null ? !Array.Exists([files.Script, files.Log, files.Data], files.Exists) : stored.IsUnfinished)
            {
                throw SqlError.DatabaseNotFound.With($"The database '{files.Name}' does not exist.");
            }

            if (stored is null)
            {
                fault($"The file '{files.Properties}' is missing. The database's properties are lost.");
            }

            return stored;
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile
            || (failure.Error == SqlError.FileFailure && files.Exists(files.Script)))
        {
            fault($"The file '{files.Properties}' cannot be read, so the database's properties are lost. {failure.Message}");
            return null;
        }
    }

    // An edited text script has another identity than the one that it claims.
    private (Stamp? Claimed, Guid? Identity) ReadScript(ISalvageTarget target)
    {
        if (!files.Exists(files.Script))
        {
            target.SkipScriptPart($"The file '{files.Script}' is missing.");
            return (null, null);
        }

        using var file = ForgivingFile.Open(files, files.Script, fault);
        if (BinaryScript.Recognizes(file) || DamagedRecords.AreIn(file))
        {
            var script = new DamagedRecords(file, FileHeader.ScriptMagic, fault);
            script.ReadScript(FileHeader.Size, target);
            return (script.Header?.Stamp, script.Header?.Stamp.Database);
        }

        using var reader = TextScript.OpenText(file, strict: false);
        target.ReadSql(reader);
        try
        {
            var text = new TextScript(file);
            text.CheckEncoding();
            return (TextScript.ReadClaimedStamp(file), text.Stamp.Database);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile)
        {
            fault($"{failure.Message} Any bytes that are not valid were read as U+FFFD.");
            return (null, Guid.Empty);
        }
    }

    // Where either header is lost, the whole log is read: a checkpoint leaves one that starts where the script ends.
    private long StartOf(DamagedRecords log, Stamp? script, bool isEdited)
    {
        var start = script is { } stamp && log.Header is { } header ? header.OffsetOf(stamp.Position) : FileHeader.Size;
        if (script?.Database is { } identity && log.Header is { } other && other.Stamp.Database != identity)
        {
            fault($"The log '{files.Log}' belongs to another script than '{files.Script}'. Its commits were left out.");
            return log.Records.Length;
        }

        if (isEdited && log.Records.SkipZeros(start) < log.Records.Length)
        {
            fault($"The script '{files.Script}' was edited or damaged while the log '{files.Log}' held changes that depend on it.");
        }

        if (start < FileHeader.Size)
        {
            fault($"The script '{files.Script}' is older than the log '{files.Log}'. The commits between them are lost.");
        }
        else if (start > log.Records.Length && log.Header is not null)
        {
            fault(FileFaults.Damaged(files.Log, log.Records.Length, "it ends before the point that the script has reached").Message);
        }

        return Math.Max(start, FileHeader.Size);
    }
}
