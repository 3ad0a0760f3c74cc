using Hsql.Cli.Transfer.Model;
using Hsql.Files;

namespace Hsql.Cli.Transfer.Files;

/// <summary>A hidden folder beside a target, in which its files are built. They take their names only when all are complete.</summary>
internal sealed class Staging : IDisposable
{
    private readonly string _folder;
    private readonly Job _job;
    private readonly List<string> _names = [];
    private readonly Stack<string> _createdFolders = [];
    private readonly string _root;
    private bool _holdsOldFiles;

    public Staging(string folder, Job job)
    {
        (_folder, _job) = (Job.RealPath(folder), job);
        for (var missing = _folder; !Directory.Exists(missing); missing = Path.GetDirectoryName(missing)!)
        {
            _createdFolders.Push(File.Exists(missing) ? throw Job.Failure($"{missing} is a file, not a folder.") : missing);
        }

        _root = Path.Join(_folder, $".hsql-transfer-{Guid.NewGuid():N}");
        Directory.CreateDirectory(Path.Join(_root, "new"));
    }

    /// <summary>Stages a target that is one file, or files that are named after it.</summary>
    public static Staging Beside(string path, Job job, params string[] suffixes)
    {
        if (Path.GetFileName(path) is "" or "." or "..")
        {
            throw Job.Failure($"{path} names a folder. Add the name of the database.");
        }

        var staging = new Staging(Path.GetDirectoryName(Path.GetFullPath(path))!, job);
        try
        {
            Array.ForEach(suffixes, suffix => staging.Claim(Path.GetFileName(path) + suffix));
            return staging;
        }
        catch
        {
            staging.Dispose();
            throw;
        }
    }

    public static void RefuseSource(string path, Job job)
    {
        if (Path.Exists(path) && job.SourcePlaces.Contains(Job.RealPath(path)))
        {
            throw Job.Failure($"{path} belongs to the source, which a transfer never changes.");
        }
    }

    /// <summary>Declares a name as the target's: a file that has it will be replaced or removed. The last is published last.</summary>
    public void Claim(string name)
    {
        Check(name);
        _names.Add(name);
    }

    /// <summary>Where to build the file that will have the name of a path.</summary>
    public string DraftOf(string path) => Path.Join(_root, "new", Path.GetFileName(path));

    public StreamWriter CreateText(string path) => new(DraftOf(path), append: false, Unicode.Utf8, 1 << 16) { NewLine = "\n" };

    public void Publish()
    {
        _names.ForEach(Check);
        List<string> drafts = [.. _names.Where(name => File.Exists(DraftOf(name)))];
        foreach (var name in drafts)
        {
            using var draft = File.OpenHandle(DraftOf(name), access: FileAccess.Write);
            RandomAccess.FlushToDisk(draft);

            // Whoever could not read the old file must not read the new one.
            if (!OperatingSystem.IsWindows() && File.Exists(Place(name)))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(Place(name)));
            }
        }

        _job.Cancellation.ThrowIfCancellationRequested();
        List<string> old = [.. _names.Where(name => File.Exists(Place(name))).Reverse()];
        if (drafts is [var only] && old.All(name => name == only))
        {
            File.Move(DraftOf(only), Place(only), _job.Overwrites);
        }
        else
        {
            var aside = Directory.CreateDirectory(Path.Join(_root, "old")).FullName;
            Move([.. old.Select(name => (Place(name), Path.Join(aside, name))), .. drafts.Select(name => (DraftOf(name), Place(name)))]);
        }

        // The new names must be durable before the old files go, and before success is reported.
        var files = new PhysicalFileSystem();
        foreach (var folder in _createdFolders.Select(created => Path.GetDirectoryName(created)!).Append(_folder))
        {
            files.SyncDirectory(folder);
        }
    }

    public void Dispose()
    {
        if (!_holdsOldFiles)
        {
            Directory.Delete(_root, recursive: true);
        }

        foreach (var folder in _createdFolders.Reverse().Where(folder => !Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            Directory.Delete(folder);
        }
    }

    private string Place(string name) => Path.Join(_folder, name);

    private void Check(string name)
    {
        RefuseSource(Place(name), _job);
        if (Directory.Exists(Place(name)))
        {
            throw Job.Failure($"{Place(name)} is a folder.");
        }

        if (Path.Exists(Place(name)) && !_job.Overwrites)
        {
            throw Job.Exists(Place(name));
        }
    }

    // All the moves or none. If even undoing them fails, the old files stay in the hidden folder.
    private void Move(List<(string From, string To)> moves)
    {
        var done = 0;
        _holdsOldFiles = true;
        try
        {
            for (; done < moves.Count; done++)
            {
                File.Move(moves[done].From, moves[done].To);
            }
        }
        finally
        {
            foreach (var (from, to) in moves.Take(done < moves.Count ? done : 0).Reverse())
            {
                File.Move(to, from);
            }

            _holdsOldFiles = false;
        }
    }
}
