using System.Diagnostics;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Storage.Text.Files;

/// <summary>The user's file: what it is known to hold, whether that is still so, and its replacement by a draft.</summary>
internal sealed class SourceFile(SideFiles side, string name)
{
    // File times are coarse, so an edit just after a look may leave the stamp as it was. A small file is read again until then.
    private const long SmallFile = 1 << 20;
    private static readonly TimeSpan ClockTick = TimeSpan.FromMilliseconds(20);

    private readonly Lock _lock = new();
    private volatile Sighting? _seen;
    private Fingerprint _known = Fingerprint.Unread;
    private Fingerprint? _draft;

    public string Name => name;

    /// <summary>It throws for a name that is not allowed, which fails the table's statements and not the opening of the database.</summary>
    public string Path => field ??= side.Resolve(name);

    public bool HasDraft => _draft is not null;

    public Fingerprint Known
    {
        get
        {
            lock (_lock)
            {
                return _known;
            }
        }
    }

    public bool HasChanged => _seen is { IsSettled: true } seen && seen.Stamp == Stamp ? seen.Contents != seen.Known : Look();

    public bool Exists => Stamp is not null;

    private FileStamp? Stamp => SideFiles.Guard("find", name, () => side.System.GetStamp(Path));

    public HsqlException Changed() => SqlError.FileFailure.With(
        $"Another program has changed '{name}'. End the transaction and run the statement again, which reads the file anew.");

    /// <summary>Opens the file as it is now, and takes that as known. Returns null if there is none.</summary>
    public IFile? Open()
    {
        lock (_lock)
        {
            var (stamp, since) = (Stamp, Stopwatch.GetTimestamp());
            var file = stamp is { Length: > 0 } ? side.System.Open(Path, FileMode.Open, FileAccess.Read) : null;
            try
            {
                _known = file is null ? Empty(stamp) : Fingerprint.Of(file);
                _seen = new(stamp, _known, _known, since, IsSettled: stamp?.Length > SmallFile);
                return file;
            }
            catch
            {
                file?.Dispose();
                throw;
            }
        }
    }

    /// <summary>Takes up where a script left off. Where the draft of its rows is gone, it was published.</summary>
    public void Resume(Fingerprint rows, Fingerprint replaced)
    {
        _known = rows;
        if (!rows.IsAbsent && side.System.Exists(DraftOf(rows)))
        {
            (_known, _draft) = (replaced, rows);
        }
    }

    public string DraftOf(Fingerprint rows) => side.DraftOf(Path, rows);

    /// <summary>Makes a copy the file's next version, and returns what that will replace.</summary>
    public Fingerprint Stage(Fingerprint rows)
    {
        var known = Known;
        if (rows != known)
        {
            // A link may have taken the place of its folder since it was attached.
            _ = side.Resolve(name);
            side.WriteDraft(Path, rows);
        }

        _draft = rows == known ? null : rows;
        return known;
    }

    public void Publish()
    {
        if (_draft is not { } rows)
        {
            return;
        }

        var (draft, isInConflict) = (DraftOf(rows), false);
        SideFiles.Guard("replace", name, () =>
        {
            lock (_lock)
            {
                // The contents decide, not the stamp. Only an edit between the last look and the rename could be lost.
                var (stamp, draftStamp) = (Stamp, side.System.GetStamp(draft));
                var found = Read(stamp);
                isInConflict = (found != _known && found != rows) || side.Resolve(name) != Path || Stamp != stamp;
                if (found == rows)
                {
                    side.System.Delete(draft);
                }
                else
                {
                    side.System.Move(draft, isInConflict ? ConflictOf(rows) : Path);
                }

                (_known, _draft) = (rows, null);
                _seen = isInConflict || found == rows ? null
                    : new(draftStamp, rows, rows, Stopwatch.GetTimestamp(), rows.Length > SmallFile);
            }

            side.System.SyncDirectory(System.IO.Path.GetDirectoryName(Path)!);
        });
        if (isInConflict)
        {
            throw Conflict(rows);
        }
    }

    public void ThrowIfNotReloadable()
    {
        if (Known is var known && side.System.Exists(ConflictOf(known)))
        {
            throw Conflict(known);
        }

        if (!Exists)
        {
            throw SqlError.FileFailure.With(
                $"The file '{name}' no longer exists. Put it back, or start a new one with SET TABLE SOURCE ON.");
        }
    }

    // A pipe or a device also has no length, and opening one could wait for ever.
    private static Fingerprint Empty(FileStamp? stamp) =>
        stamp is null ? Fingerprint.Absent : new(0, System.IO.Hashing.XxHash3.HashToUInt64([]));

    private Fingerprint Read(FileStamp? stamp)
    {
        using var file = stamp is { Length: > 0 } ? side.System.Open(Path, FileMode.Open, FileAccess.Read) : null;
        return file is null ? Empty(stamp) : Fingerprint.Of(file);
    }

    private bool Look()
    {
        lock (_lock)
        {
            var stamp = Stamp;
            if ((stamp?.Length ?? -1) != _known.Length)
            {
                return true;
            }

            var since = _seen is { } seen && seen.Stamp == stamp ? seen.Since : Stopwatch.GetTimestamp();
            var isSettled = stamp?.Length > SmallFile || Stopwatch.GetElapsedTime(since) > ClockTick;
            var found = SideFiles.Guard("read", name, () => Read(stamp));
            _seen = new(stamp, found, _known, since, isSettled);
            return found != _known;
        }
    }

    private string ConflictOf(Fingerprint rows) =>
        $"{System.IO.Path.ChangeExtension(Path, null)}.conflict-{(uint)rows.Hash:x8}{System.IO.Path.GetExtension(Path)}";

    private HsqlException Conflict(Fingerprint rows) => SqlError.FileFailure.With(
        $"Another program changed '{name}' while its table had commits that were not in it yet. The file was left as it is, and the " +
        $"table's rows are in '{ConflictOf(rows)}'. Merge the two, then delete that copy or run SET TABLE SOURCE ON.");

    private sealed record Sighting(FileStamp? Stamp, Fingerprint Contents, Fingerprint Known, long Since, bool IsSettled);
}
