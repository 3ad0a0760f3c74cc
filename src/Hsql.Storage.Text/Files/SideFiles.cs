using System.IO.Hashing;
using System.Text;
using Hsql.Files;

namespace Hsql.Storage.Text.Files;

/// <summary>The files that one database's TEXT tables keep for themselves. Each is named by its contents, and is whole or absent.</summary>
/// <remarks>
/// A <i>copy</i> holds the rows that the log's changes apply to, out of reach of editors. A <i>draft</i> is the next version of a source,
/// in the source's folder so that a rename can publish it.
/// </remarks>
internal sealed class SideFiles(IFileSystem system, string database, bool allowsFullPaths)
{
    private readonly string _folder = Path.GetDirectoryName(database) ?? "";
    private readonly string _prefix = Path.GetFileName(database) + FolderGuard.TextInfix;
    private readonly HashSet<string> _draftFolders = [];

    // Held while a file is written, so that none is swept before its table can claim it.
    private readonly Lock _lock = new();

    public IFileSystem System => system;

    public static T Guard<T>(string action, string path, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed(action, path, e);
        }
    }

    public static void Guard(string action, string path, Action call) => Guard(action, path, () =>
    {
        call();
        return true;
    });

    /// <summary>The path of a source. One that no checkpoint could write is refused before it has commits.</summary>
    public string Resolve(string name)
    {
        var path = Path.IsPathRooted(database)
            ? FolderGuard.Resolve(system, _folder, name, allowsFullPaths)
            : throw SqlError.NotSupported.With($"The database {database} has no folder in which to find '{name}'.");
        for (var folder = Path.GetDirectoryName(path); folder is not null && folder != _folder; folder = Path.GetDirectoryName(folder))
        {
            if (system.Exists(folder))
            {
                throw SqlError.FileFailure.With($"In '{name}', '{Path.GetFileName(folder)}' is not a folder.");
            }
        }

        return Guard("find", name, () => system.IsSpecial(path))
            ? throw SqlError.FileFailure.With($"'{name}' is not an ordinary file.")
            : path;
    }

    public string CopyOf(Fingerprint contents) => Path.Combine(_folder, $"{_prefix}{contents.Hash:x16}");

    public string DraftOf(string source, Fingerprint contents)
    {
        var folder = Path.GetDirectoryName(source)!;
        lock (_draftFolders)
        {
            _draftFolders.Add(folder);
        }

        // Only the name counts, so that the database's folder can be moved.
        var name = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(Path.GetFileName(source)));
        return Path.Combine(folder, $"{_prefix}{contents.Hash:x16}-{name:x8}.new");
    }

    public Lock.Scope PauseSweeping() => _lock.EnterScope();

    /// <summary>Opens a file if it has the given contents.</summary>
    public IFile? OpenMatching(string path, Fingerprint contents)
    {
        if (system.GetStamp(path)?.Length != contents.Length)
        {
            return null;
        }

        var file = system.Open(path, FileMode.Open, FileAccess.Read);
        var matches = false;
        try
        {
            return (matches = Fingerprint.Of(file) == contents) ? file : null;
        }
        finally
        {
            (matches ? null : file)?.Dispose();
        }
    }

    /// <summary>Durably writes a copy. The caller has paused sweeping.</summary>
    public Fingerprint WriteCopy(Action<CopyWriter> write) => Write(_folder, write, CopyOf);

    /// <summary>Durably makes a draft from a copy. The caller has paused sweeping.</summary>
    public void WriteDraft(string source, Fingerprint contents)
    {
        using var copy = system.Open(CopyOf(contents), FileMode.Open, FileAccess.Read);
        Write(
            Path.GetDirectoryName(source)!,
            writer => Blocks.Read(copy, writer.Write),
            written => written == contents ? DraftOf(source, contents) : throw FileFaults.Damaged(CopyOf(contents), 0, "it has changed"));
    }

    /// <summary>Deletes those that are not wanted. What cannot be deleted now is left for the next time.</summary>
    public void Sweep(Func<IEnumerable<string>> wanted)
    {
        lock (_lock)
        {
            try
            {
                string[] folders;
                lock (_draftFolders)
                {
                    folders = [_folder, .. _draftFolders];
                }

                // By name, since one folder may be known both with and without its links followed.
                var names = wanted().Select(Path.GetFileName).ToHashSet();
                foreach (var path in folders.SelectMany(folder => system.List(folder, _prefix)).ToList())
                {
                    if (IsSideFile(Path.GetFileName(path)) && !names.Contains(Path.GetFileName(path)))
                    {
                        system.Delete(path);
                    }
                }
            }
            catch (Exception e) when (FileFaults.IsFailure(e))
            {
                // It takes room, and does no other harm.
            }
        }
    }

    // A user's file may start with the same words.
    private bool IsSideFile(string name) => name[_prefix.Length..] switch
    {
        "next.new" => true,
        { Length: 16 } copy => copy.All(char.IsAsciiHexDigitLower),
        { Length: 29 } draft => draft.EndsWith(".new", StringComparison.Ordinal) && draft[..16].All(char.IsAsciiHexDigitLower),
        _ => false,
    };

    private Fingerprint Write(string folder, Action<CopyWriter> write, Func<Fingerprint, string> name)
    {
        var temporary = Path.Combine(folder, $"{_prefix}next.new");
        return Guard("write", temporary, () =>
        {
            try
            {
                // Whatever has this name may be a link.
                system.Delete(temporary);
                Fingerprint contents;
                using (var file = system.Open(temporary, FileMode.Create, FileAccess.ReadWrite))
                {
                    system.CopyPermissions(database + ".script", temporary);
                    var writer = new CopyWriter(file);
                    write(writer);
                    contents = writer.Finish();
                }

                system.Move(temporary, name(contents));
                system.SyncDirectory(folder);
                return contents;
            }
            catch
            {
                // Also since a file whose sync has failed must not be written again.
                system.Delete(temporary);
                throw;
            }
        });
    }
}
