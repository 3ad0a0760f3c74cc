using System.Globalization;
using System.Text;
using Hsql.Files;
using Hsql.Wal.Files;
using Hsql.Wal.Settings;

namespace Hsql.Legacy.Upgrading;

/// <summary>The properties file that commits an upgrade. Only renames follow it, and they may be repeated after a crash.</summary>
/// <param name="Database">The path without an extension.</param>
/// <param name="FolderNumber">Which folder takes the originals. It is no path, since the file is untrusted.</param>
internal sealed record UpgradeMark(string Database, int FolderNumber)
{
    public const string DraftSuffix = ".upgrade";

    private const string FolderKey = "hsql.upgrade_folder";
    private const string State = "upgrading";
    private const int MaxLength = 1024;

    /// <summary>The extensions of the files that wait as drafts. The first always exists, and the last replaces the mark.</summary>
    public static IReadOnlyList<string> Drafted { get; } = [".script", ".data", ".data.new", ".log", Originals.Properties];

    public string Folder => FolderNumber == 1 ? $"{Database}.original" : FormattableString.Invariant($"{Database}.original-{FolderNumber}");

    public static void FinishInterrupted(IFileSystem files, string database)
    {
        if (Read(files, database) is not null)
        {
            using var held = files.TryLock(database + ".lck", shared: false)
                ?? throw SqlError.DatabaseInUse.With($"The database '{database}' is being upgraded by another process or engine.");
            Read(files, database)?.Finish(files);
        }
    }

    /// <summary>Where the original with an extension is kept.</summary>
    public string Kept(string extension) => Path.Combine(Folder, Path.GetFileName(Database) + extension);

    /// <summary>Durably writes the mark under another name. Renaming it to the properties file commits the upgrade.</summary>
    public void WriteDraft(IFileSystem files, string path)
    {
        var text = "#Hsql database\n" + JavaProperties.Format(new Dictionary<string, string>
        {
            ["hsql.format_version"] = "1",
            ["hsqldb.compatible_version"] = "9.0.0",
            ["modified"] = State,
            [FolderKey] = FolderNumber.ToString(CultureInfo.InvariantCulture),
        });
        FileCopy.Write(files, path, Database + Originals.Properties, file => file.Write(0, Encoding.ASCII.GetBytes(text)));
    }

    public void Finish(IFileSystem files)
    {
        var home = Path.GetDirectoryName(Database)!;
        files.SyncDirectory(home);

        // No draft takes an original's name until all originals are durably in the folder.
        if (files.Exists(Database + Drafted[0] + DraftSuffix))
        {
            foreach (var extension in Originals.Extensions.Where(extension => files.Exists(Database + extension)))
            {
                files.Move(Database + extension, Kept(extension));
            }

            files.SyncDirectory(Folder);
            files.SyncDirectory(home);
        }

        foreach (var path in Drafted.Select(extension => Database + extension).Where(path => files.Exists(path + DraftSuffix)))
        {
            files.Move(path + DraftSuffix, path);
            files.SyncDirectory(home);
        }
    }

    private static UpgradeMark? Read(IFileSystem files, string database)
    {
        var path = database + Originals.Properties;
        if (!files.Exists(path + DraftSuffix) || files.GetStamp(path) is not { Length: > 0 and <= MaxLength })
        {
            return null;
        }

        using var file = files.Open(path, FileMode.Open, FileAccess.Read);
        using var reader = new StreamReader(new SequentialStream(file, 0), Encoding.Latin1);
        var entries = JavaProperties.Parse(reader);
        if (entries.GetValueOrDefault("modified") != State)
        {
            return null;
        }

        var mark = int.TryParse(entries.GetValueOrDefault(FolderKey), CultureInfo.InvariantCulture, out var number) && number > 0
            ? new UpgradeMark(database, number)
            : null;
        return mark is not null && FolderGuard.Contains(files, Path.GetDirectoryName(database)!, files.ResolveLinks(mark.Folder))
            ? mark
            : throw SqlError.DamagedFile.With($"The file '{path}' is damaged: '{FolderKey}' names no folder beside it.");
    }
}
