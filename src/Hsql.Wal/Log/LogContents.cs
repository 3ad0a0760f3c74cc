using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Log;

/// <summary>The whole commits that a log holds after its script. They are all checked before any is replayed.</summary>
internal sealed class LogContents
{
    private readonly RecordReader _records;

    // Runs of whole commits, by offset. Between two runs lies a commit that was abandoned while it was being written.
    private readonly List<(long Start, long End)> _runs;

    private LogContents(RecordReader records, FileHeader header, long start)
    {
        _records = records;
        _runs = [(start, start)];
        Header = header;
        Synced = header.PositionOf(start);
        var stop = FindCommits(start);
        RefuseIfSyncedPast(stop);
        HasUnfinishedTail = records.SkipZeros(EndOffset) < records.Length;
    }

    public FileHeader Header { get; }

    /// <summary>The offset after the last whole commit.</summary>
    public long EndOffset => _runs[^1].End;

    /// <summary>The position up to which the script or a record shows the log to be durable.</summary>
    public long Synced { get; private set; }

    public bool HasUnfinishedTail { get; }

    /// <summary>Checks a log against its script. Returns null for an empty log that was begun on another script.</summary>
    public static LogContents? Read(NamedFile file, Stamp script, string scriptPath)
    {
        var header = FileHeader.Read(file, FileHeader.LogMagic);
        var records = new RecordReader(file, header);
        if (header.Stamp.Database != script.Database)
        {
            return records.SkipZeros(FileHeader.Size) == records.Length ? null : throw SqlError.DamagedFile.With(
                $"The script '{scriptPath}' was edited or replaced while the log '{file.Path}' held changes that depend on it. " +
                "Put the original script back, and edit it only after a SHUTDOWN.");
        }

        var start = header.OffsetOf(script.Position);
        if (start < FileHeader.Size)
        {
            throw SqlError.DamagedFile.With(
                $"The script '{scriptPath}' is older than the log '{file.Path}': the changes between them are missing.");
        }

        return start <= records.Length
            ? new(records, header, start)
            : throw FileFaults.Damaged(file.Path, records.Length, "it ends before the point that the script has reached");
    }

    public void Replay(IChangeSink sink)
    {
        foreach (var (start, end) in _runs)
        {
            var payloads = new PayloadReader(_records, start, end);
            var changes = new ChangeReader(payloads);
            while (!payloads.IsAtEnd)
            {
                changes.Read(sink);
            }
        }
    }

    // Returns the offset of the first bad record.
    private long FindCommits(long offset)
    {
        var (commitStart, lastRecord) = (offset, offset);
        while (_records.TryRead(offset, out var traits, out var payload))
        {
            commitStart = traits.HasFlag(RecordTraits.First) ? offset : commitStart;
            lastRecord = offset;
            offset += RecordHeader.Size + payload.Count;
            if (!traits.HasFlag(RecordTraits.Last))
            {
                continue;
            }

            if (commitStart == EndOffset)
            {
                _runs[^1] = (_runs[^1].Start, offset);
            }
            else
            {
                _runs.Add((commitStart, offset));
            }
        }

        Synced = Math.Max(Synced, _records.HeaderAt(lastRecord)?.Synced ?? 0);
        return offset;
    }

    // A power loss spoils only what was not synced. So a later record that saw the bad one synced proves damage.
    private void RefuseIfSyncedPast(long badOffset)
    {
        var badPosition = Header.PositionOf(badOffset);
        for (var offset = badOffset + 1; offset < _records.Length;)
        {
            var header = _records.HeaderAt(offset);
            if (header?.Synced > badPosition)
            {
                throw FileFaults.Damaged(_records.Path, badOffset, "a record that had been synced fails its checksum");
            }

            offset = header is { Length: var length } ? offset + RecordHeader.Size + length : _records.NextCandidate(offset);
        }
    }
}
