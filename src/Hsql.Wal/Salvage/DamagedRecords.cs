using Hsql.Ado;
using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Salvage;

/// <summary>Reads a script, a log or a backup past its damage.</summary>
internal sealed class DamagedRecords
{
    private readonly Action<string> _fault;

    public DamagedRecords(NamedFile file, ReadOnlySpan<byte> magic, Action<string> fault)
    {
        _fault = fault;
        try
        {
            Header = FileHeader.Read(file, magic);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile)
        {
            fault(failure.Message);
        }

        Records = new(file, Header);
    }

    /// <summary>Null where it is damaged.</summary>
    public FileHeader? Header { get; }

    public RecordReader Records { get; }

    /// <summary>Whether a file starts with records, however damaged its first bytes are.</summary>
    public static bool AreIn(NamedFile file)
    {
        var end = Math.Min(file.Length, 4 * RecordHeader.MaxPayload);
        return new RecordReader(file, null).Find(RecordTraits.First | RecordTraits.Resumes, FileHeader.Size, end) < end;
    }

    /// <summary>Gives every readable change of the one commit that ends the file.</summary>
    public void ReadScript(long offset, ISalvageTarget target)
    {
        do
        {
            var reader = new PayloadReader(Records, offset, Records.Length);
            try
            {
                new ChangeReader(reader).ReadLast(target);
                return;
            }
            catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile)
            {
                offset = Records.Find(RecordTraits.First | RecordTraits.Resumes, reader.RecordOffset + 1, Records.Length);
                target.SkipScriptPart(failure.Message);
            }
        }
        while (offset < Records.Length);
    }

    /// <summary>Gives each commit whose records are all whole. One that was never finished was not acknowledged, and is no loss.</summary>
    public void ReadLog(long offset, ISalvageTarget target)
    {
        var commitStart = offset;
        while (Records.SkipZeros(offset) < Records.Length)
        {
            if (!Records.TryRead(offset, out var traits, out var payload))
            {
                var next = Records.Find(RecordTraits.First, offset + 1, Records.Length);
                var extent = next < Records.Length ? $"up to offset {next} were left out" : "on were left out, as after a power loss";
                var reason = $"a record fails its checksum. The commits from offset {commitStart} {extent}";
                _fault(FileFaults.Damaged(Records.Path, offset, reason).Message);
                commitStart = offset = next;
                continue;
            }

            commitStart = traits.HasFlag(RecordTraits.First) ? offset : commitStart;
            offset += RecordHeader.Size + payload.Count;
            if (traits.HasFlag(RecordTraits.Last))
            {
                ReadCommit(commitStart, offset, target);
                commitStart = offset;
            }
        }
    }

    private void ReadCommit(long start, long end, ISalvageTarget target)
    {
        try
        {
            new ChangeReader(new PayloadReader(Records, start, end)).Read(target);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile)
        {
            _fault($"{failure.Message} Only a part of the commit at offset {start} was read.");
        }

        target.EndCommit(Records.Path, start);
    }
}
