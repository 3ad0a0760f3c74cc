using System.Globalization;
using System.Text;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Settings;

/// <summary>The values of the <c>modified</c> entry, which says what other files must exist.</summary>
internal enum Modified
{
    /// <summary>Creation has not finished. The other files are ours, and hold nothing.</summary>
    New,

    /// <summary>A restore has not finished. The other files are ours, and only another restore may take the name.</summary>
    Restoring,

    /// <summary>There is a script, and a log that continues it.</summary>
    Yes,

    /// <summary>There is a script that holds everything.</summary>
    No,
}

/// <summary>The contents of a <c>.properties</c> file: the state of the other files, and the user's entries.</summary>
internal sealed record PropertiesFile(Modified Modified, IReadOnlyDictionary<string, string> Entries)
{
    private const string FormatKey = "hsql.format_version";
    private const string CompatibleKey = "hsqldb.compatible_version";
    private const string ModifiedKey = "modified";
    private const int MaxLength = 1 << 20;

    // HSQLDB refuses, without harm, files that ask for a later version than its own.
    private const string CompatibleVersion = "9.0.0";

    public bool IsUnfinished => Modified is Modified.New or Modified.Restoring;

    public bool IsReadOnly => IsTrue("readonly") || IsTrue("hsqldb.files_readonly");

    /// <summary>Reads the file if there is one, and refuses it unless it is ours and of a known version.</summary>
    public static PropertiesFile? Read(DatabaseFiles files)
    {
        var path = files.Properties;
        if (!files.Exists(path))
        {
            return null;
        }

        using var file = files.Open(path, FileAccess.Read);
        using var reader = new StreamReader(new SequentialStream(file, 0), Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        var entries = file.Length <= MaxLength ? JavaProperties.Parse(reader) : [];
        CheckVersion(path, entries);
        entries.Remove(ModifiedKey, out var state);
        var modified = state?.Trim() switch
        {
            "new" => Modified.New,
            "restoring" => Modified.Restoring,
            "yes" => Modified.Yes,
            "no" => Modified.No,
            "upgrading" => throw SqlError.FileFailure.With(
                $"The upgrade of '{files.Name}' from HSQLDB's files was cut short. "
                + "Open it once for writing, with Hsql.Legacy, to finish it."),
            _ => throw SqlError.DamagedFile.With($"The file '{path}' is damaged: '{ModifiedKey}' should be yes or no, but is '{state}'."),
        };
        entries.Remove(FormatKey);
        entries.Remove(CompatibleKey);
        return new(modified, entries);
    }

    public void Write(DatabaseFiles files) => files.Replace(files.Properties, file => file.Write(0, Encoding.ASCII.GetBytes(ToText())));

    public string ToText() => "#Hsql database\n" + JavaProperties.Format(new Dictionary<string, string>(Entries)
    {
        [FormatKey] = FileHeader.Version.ToString(CultureInfo.InvariantCulture),
        [CompatibleKey] = CompatibleVersion,
        [ModifiedKey] = Modified.ToString().ToLowerInvariant(),
    });

    private static void CheckVersion(string path, Dictionary<string, string> entries)
    {
        if (entries.TryGetValue(FormatKey, out var text))
        {
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out var format) || format != FileHeader.Version)
            {
                throw FileErrors.Newer(path, text);
            }

            return;
        }

        var compatible = entries.GetValueOrDefault(CompatibleKey);
        if (compatible == CompatibleVersion)
        {
            throw SqlError.DamagedFile.With($"The file '{path}' is damaged: it has no entry '{FormatKey}'.");
        }

        // HSQLDB 2 writes no more than its version and the state.
        var version = entries.GetValueOrDefault("version") ?? compatible;
        if (version is not null && (compatible is not null || entries.ContainsKey(ModifiedKey)))
        {
            throw SqlError.WrongFileVersion.With(
                $"The file '{path}' belongs to a database of HSQLDB {version}, and is unchanged. " + (version.StartsWith('1')
                    ? "Opening it needs the package Hsql, or the package Hsql.Legacy and a call of AddLegacyFiles()."
                    : "Hsql reads the files of HSQLDB 1.7 and 1.8 only."));
        }

        throw SqlError.FileFailure.With(
            $"The file '{path}' does not belong to an Hsql database. Move it, or give the database another name.");
    }

    private bool IsTrue(string key) => bool.TryParse(Entries.GetValueOrDefault(key), out var value) && value;
}
