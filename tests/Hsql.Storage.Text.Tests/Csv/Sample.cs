using System.Text;
using Hsql.Ado;
using Hsql.Files;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Tests.Csv;

/// <summary>A file in memory, with the options and the columns A, B, C and so on to read it by.</summary>
internal sealed class Sample(byte[] bytes, string options, params SqlType[] types) : IFile
{
    public Sample(string text, string options, params SqlType[] types)
        : this(Encoding.UTF8.GetBytes(text), options, types)
    {
    }

    public ColumnSchema[] Columns { get; } = [.. types.Select((type, i) => new ColumnSchema($"{(char)('A' + i)}", type))];

    public long Length { get => bytes.Length; set => throw new NotSupportedException(); }

    public static string Show(IEnumerable<SqlValue> row) => string.Join('|', row);

    public static void AssertFails(Func<object?> action, params string[] parts)
    {
        var message = Assert.Throws<HsqlException>(action).Message;
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }

    public CsvCodec Detect() => CsvCodec.Detect(this, "t.csv", CsvOptions.Parse(options), Columns);

    public List<(SqlValue[] Values, Extent Extent, long Line)> Read()
    {
        using var reader = Detect().Read(this, [.. Enumerable.Range(0, types.Length)]);
        List<(SqlValue[], Extent, long)> rows = [];
        while (reader.Next() is { } batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                rows.Add(([.. batch.Columns.Select(column => column[row])], reader.Extents[row], reader.Lines[row]));
            }
        }

        return rows;
    }

    /// <summary>Values parted by <c>|</c>, and rows by <c>/</c>.</summary>
    public string Rows() => string.Join('/', Read().Select(row => Show(row.Values)));

    public string Write(params SqlValue[] row) => Encoding.UTF8.GetString(Detect().Encode(row));

    public int Read(long offset, Span<byte> buffer)
    {
        var rest = bytes.AsSpan((int)Math.Min(offset, bytes.Length));
        var count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        return count;
    }

    public void Write(long offset, ReadOnlySpan<byte> data) => throw new NotSupportedException();

    public void Sync() => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
