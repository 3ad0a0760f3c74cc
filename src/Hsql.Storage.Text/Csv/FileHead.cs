using System.Text;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Storage.Text.Csv;

/// <summary>What a file shows of its own format, and all that comes before its first row.</summary>
/// <param name="Encoding">The file's encoding.</param>
/// <param name="NewLine">The file's line ending.</param>
/// <param name="Separator">The separator that a first line <c>sep=;</c> names.</param>
/// <param name="Bytes">The byte order mark, skipped lines and header. Every line has its ending.</param>
/// <param name="HeaderStart">Where the header starts in <paramref name="Bytes"/>; their length where there is none.</param>
/// <param name="HeaderLength">The header's bytes without its line ending; 0 where there is none.</param>
internal sealed record FileHead(Encoding Encoding, string NewLine, string? Separator, byte[] Bytes, int HeaderStart, int HeaderLength)
{
    private const int MaxLength = 4 * Dialect.MaxRecordLength;

    public string? Header => HeaderLength == 0 ? null : Encoding.GetString(Bytes, HeaderStart, HeaderLength);

    /// <summary>Reads the head of a file. Lines to skip that the file lacks are added, but a header is not.</summary>
    public static FileHead Read(IFile? file, string fileName, CsvOptions options, IReadOnlyList<ColumnSchema> columns)
    {
        if (file is null || file.Length == 0)
        {
            var chosen = options.Encoding is null ? TextEncodings.Utf8Strict : TextEncodings.Find(options.Encoding);
            var mark = TextEncodings.NeedsMark(options.Encoding) ? chosen.GetPreamble() : [];
            return new FileHead(chosen, "\n", null, mark, mark.Length, 0).WithLineEndings(options.Skip ?? 0);
        }

        var (encoding, start) = TextEncodings.Detect(file, fileName, options.Encoding);
        var separator = ReadSeparatorHint(file, fileName, encoding, start);
        var dialect = Dialect.For(options with { FieldSeparator = options.FieldSeparator ?? separator }, columns);
        using var scanner = new RecordScanner(file, fileName, encoding, dialect, start) { Columns = columns };
        var (newLine, unended) = ("\n", false);
        var toSkip = Math.Max(options.Skip ?? 0, separator is null ? 0 : 1);
        for (; toSkip > 0 && scanner.NextPhysicalLine(); toSkip--)
        {
            NoteLineEnding();
        }

        var (end, missing, header) = (scanner.NextOffset, toSkip + (unended ? 1 : 0), default(Extent));
        if (scanner.Next())
        {
            NoteLineEnding();
            (end, missing, header) = options.IgnoreFirst == true ? (scanner.NextOffset, unended ? 1 : 0, scanner.Extent) : (end, 0, header);
        }

        var bytes = end <= MaxLength ? new byte[end] : throw SqlError.LimitExceeded.With(
            $"File {fileName}: the skipped lines and the header are over the limit of {MaxLength} bytes.");
        file.Read(0, bytes);
        return new FileHead(encoding, newLine, separator, bytes, (int)header.Offset, header.Length).WithLineEndings(missing);

        void NoteLineEnding()
        {
            unended = scanner.LineEnding.IsEmpty;
            newLine = unended ? newLine : scanner.LineEnding.ToString();
        }
    }

    /// <summary>The separator that the file's first line names, if it is like Excel's <c>sep=;</c>.</summary>
    public static string? ReadSeparatorHint(IFile file, string fileName, Encoding encoding, int bomLength)
    {
        using var scanner = new RecordScanner(file, fileName, encoding, new([","], quoted: false), bomLength);
        return scanner.NextPhysicalLine() ? Dialect.SeparatorHint(scanner.Record) : null;
    }

    public static FileHead Restore(BinaryReader reader, string fileName)
    {
        var (name, newLine, separator) = (Text(64), Text(2), Text(4));
        var (bytes, start, length) = (Block(3 * MaxLength), reader.ReadInt32(), reader.ReadInt32());
        return newLine is "\n" or "\r" or "\r\n" && start >= 0 && length >= 0 && (long)start + length <= bytes.Length
            ? new(TextEncodings.Find(name), newLine, separator.Length == 0 ? null : separator, bytes, start, length)
            : throw Damaged();

        string Text(int most) => Encoding.UTF8.GetString(Block(most));

        byte[] Block(int most)
        {
            var count = reader.ReadInt32();
            return count >= 0 && count <= most && reader.ReadBytes(count) is var block && block.Length == count ? block : throw Damaged();
        }

        HsqlException Damaged() => SqlError.DamagedFile.With($"The saved format of the file {fileName} is damaged.");
    }

    public void Save(BinaryWriter writer)
    {
        var utf8 = Encoding.UTF8;
        foreach (var block in new[] { utf8.GetBytes(Encoding.WebName), utf8.GetBytes(NewLine), utf8.GetBytes(Separator ?? ""), Bytes })
        {
            writer.Write(block.Length);
            writer.Write(block);
        }

        writer.Write(HeaderStart);
        writer.Write(HeaderLength);
    }

    public FileHead WithHeader(byte[] header) =>
        (this with { Bytes = [.. Bytes.AsSpan(0, HeaderStart), .. header], HeaderLength = header.Length }).WithLineEndings(1);

    private FileHead WithLineEndings(int count)
    {
        byte[] bytes = [.. Bytes, .. Encoding.GetBytes(string.Concat(Enumerable.Repeat(NewLine, count)))];
        return this with { Bytes = bytes, HeaderStart = HeaderLength == 0 ? bytes.Length : HeaderStart };
    }
}
