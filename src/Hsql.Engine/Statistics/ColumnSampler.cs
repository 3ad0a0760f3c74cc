using Hsql.Engine.Tables;
using Hsql.Planner.Statistics;

namespace Hsql.Engine.Statistics;

/// <summary>Cuts a table's row ids into equal stretches, and reads a random row of each with its neighbour.</summary>
internal sealed class ColumnSampler(VersionedTable table, int ordinal)
{
    private const int LongestText = 256;
    private const long MostCharactersRead = 1 << 23;
    private const int MostPasses = 3;

    // Fixed, so that plans repeat, and all columns are sampled at the same rows.
    private const int Seed = 1;

    private readonly Collation _collation = table.Columns[ordinal].Type.Collation;
    private readonly RowBatch _batch = new([table.Kinds[ordinal]]);
    private readonly long[] _rowIds = new long[2];
    private readonly List<SqlValue> _sample = [];
    private int _pairs;
    private int _unequalPairs;
    private long _characters;

    /// <summary>Null for an empty table, and for values that are too large to be worth reading.</summary>
    public ColumnStatistics? Draw(int size)
    {
        var rows = table.StoredRows;
        if (rows == 0 || table.Kinds[ordinal] == SqlKind.Binary)
        {
            return null;
        }

        // Deleted rows leave stretches empty, and then narrower ones fill the sample.
        var width = rows <= size ? 1 : Math.Max(1, (double)table.NextRowId / size);
        for (var pass = 1; Pass(width); pass++)
        {
            if (_sample.Count * 2 > size || width == 1 || pass == MostPasses)
            {
                var runShare = _pairs == 0 ? 1 : (double)_unequalPairs / _pairs;
                return _sample.Count == 0 ? null : new([.. _sample], runShare, rows, _collation);
            }

            width = Math.Max((double)rows / size, width * (_sample.Count + 1) / size);
        }

        return null;
    }

    private bool Pass(double width)
    {
        _sample.Clear();
        var random = new Random(Seed);
        var end = table.NextRowId;
        for (var stretch = 0L; stretch * width < end && _characters < MostCharactersRead;)
        {
            var (start, next) = ((long)(stretch * width), (long)((stretch + 1) * width));
            var found = Read(start + random.NextInt64(next - start));
            if (found < 0)
            {
                break;
            }

            if (found < next && _batch.Count > 0)
            {
                Keep();
            }

            stretch = Math.Max(stretch + 1, (long)(found / width));
        }

        return _characters < MostCharactersRead;
    }

    // Returns the id of the first row from there on, or a bound below it, or -1 at the end.
    private long Read(long from)
    {
        using var latch = table.Latch.Read();
        table.ThrowIfUnusable();
        var next = table.Store.Scan(from, [ordinal], [], _rowIds, _batch);
        return _batch.Count > 0 ? _rowIds[0] : next;
    }

    private void Keep()
    {
        var value = _batch.Columns[0][0];
        if (_batch.Count > 1 && !value.IsNull)
        {
            _pairs++;
            _unequalPairs += SqlOrder.Compare(value, _batch.Columns[0][1], _collation) == 0 ? 0 : 1;
        }

        var length = value.Kind == SqlKind.Text ? value.AsText.Length : 0;
        _characters += length;
        _sample.Add(length > LongestText ? SqlValue.From(value.AsText[..LongestText]) : value);
    }
}
