namespace Hsql.Storage.Text.Csv;

/// <summary>Reads a file's rows in batches, and checks that each has a field for every column. It leaves the file open.</summary>
internal sealed class CsvReader(RecordScanner scanner, RecordParser parser, int[] wanted, bool firstMayBeHeader) : IDisposable
{
    // A batch of long records ends early, so that its strings stay few.
    private const int MaxBatchChars = 4 << 20;

    private readonly RowBatch _batch = new(wanted.Select(column => scanner.Columns[column].Type.Kind));
    private readonly Field[] _fields = new Field[scanner.Columns.Count];
    private readonly Extent[] _extents = new Extent[RowBatch.MaxRows];
    private readonly long[] _lines = new long[RowBatch.MaxRows];
    private bool _mayBeHeader = firstMayBeHeader;

    /// <summary>The bytes of each row of the last batch.</summary>
    public ReadOnlySpan<Extent> Extents => _extents.AsSpan(0, _batch.Count);

    /// <summary>The line on which each row of the last batch begins, counted from 1.</summary>
    public ReadOnlySpan<long> Lines => _lines.AsSpan(0, _batch.Count);

    public RowBatch? Next()
    {
        _batch.Reset(RowBatch.MaxRows);
        var count = 0;
        for (var chars = 0; count < RowBatch.MaxRows && chars < MaxBatchChars && scanner.Next(); count++)
        {
            var record = scanner.Record;
            var place = new RecordPlace(scanner.Line, _mayBeHeader);
            parser.SplitWhole(record, _fields, place);
            parser.Fill(record, _fields, wanted, _batch, count, place);
            (_extents[count], _lines[count], _mayBeHeader) = (scanner.Extent, scanner.Line, false);
            chars += record.Length;
        }

        _batch.Count = count;
        return count == 0 ? null : _batch;
    }

    public void Dispose() => scanner.Dispose();
}
