using Hsql.Storage.Text.Csv;
using Hsql.Storage.Text.Files;

namespace Hsql.Storage.Text.Tables;

/// <summary>What a script or the log holds of a TEXT table. docs/files.md has the layout.</summary>
/// <param name="Rows">The version of the file that has the table's rows.</param>
/// <param name="Replaced">The version that it is to replace.</param>
/// <param name="Codec">The file's format, which a later version of the file might not show.</param>
/// <param name="Ids">The ids of the rows, which the log refers to, as ascending runs.</param>
internal sealed record TextState(Fingerprint Rows, Fingerprint Replaced, CsvCodec Codec, List<(long First, long Count)> Ids)
{
    private const byte Version = 1;

    public static TextState Blank(CsvCodec codec) => new(Fingerprint.Absent, Fingerprint.Absent, codec, []);

    public static List<(long First, long Count)> RunsOf(RowMap rows)
    {
        List<(long First, long Count)> runs = [];
        var (first, count) = (0L, 0L);
        foreach (var (rowId, _) in rows.Rows())
        {
            if (rowId != first + count)
            {
                runs.Add((first, count));
                (first, count) = (rowId, 0);
            }

            count++;
        }

        runs.Add((first, count));
        return runs.FindAll(run => run.Count > 0);
    }

    public static TextState Read(ReadOnlySpan<byte> bytes, string fileName, CsvOptions options, IReadOnlyList<ColumnSchema> columns)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes.ToArray()));
        try
        {
            var state = reader.ReadByte() == Version
                ? new TextState(
                    Fingerprint.Read(reader), Fingerprint.Read(reader), CsvCodec.Restore(reader, fileName, options, columns), [])
                : throw SqlError.WrongFileVersion.With($"The stored state of '{fileName}' needs a newer version of Hsql.");
            for (var end = 0L; reader.BaseStream.Position < bytes.Length;)
            {
                var (gap, count) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64());
                state.Ids.Add(gap >= 0 && count > 0 ? (checked(end + gap), count) : throw new FormatException());
                end = checked(end + gap + count);
            }

            return state;
        }
        catch (Exception e) when (e is IOException or FormatException or OverflowException)
        {
            throw SqlError.DamagedFile.With($"The stored state of '{fileName}' is not valid.", e);
        }
    }

    /// <summary>The ids in the order of the file's rows.</summary>
    public IEnumerable<long> IdsInFile(bool descending) => descending
        ? Ids.AsEnumerable().Reverse().SelectMany(run => Enumerable.Sequence(run.First + run.Count - 1, run.First, -1))
        : Ids.SelectMany(run => Enumerable.Sequence(run.First, run.First + run.Count - 1, 1));

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        Rows.Write(writer);
        Replaced.Write(writer);
        Codec.Save(writer);
        var end = 0L;
        foreach (var (first, count) in Ids)
        {
            writer.Write7BitEncodedInt64(first - end);
            writer.Write7BitEncodedInt64(count);
            end = first + count;
        }

        return bytes.ToArray();
    }
}
