using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Collects a copy's rows and inserts them many at a time, so that a server is not asked for each.</summary>
internal sealed class BulkInsert(HsqlConnection connection, string sql, int width)
{
    private const int MostRows = 1000;
    private const int MostBytes = 256 << 10;
    private const int BytesOfSmallValue = 16;

    private readonly CommandSource[] _sources = [new() { Text = sql }];
    private readonly ParameterRows _rows = new(width);
    private readonly Interrupt _interrupt = new();
    private long _inserted;
    private long _bytes;

    public bool IsFull => _rows.Count >= MostRows || _bytes >= MostBytes;

    public static HsqlException AtRow(long row, HsqlException error) => error.Error.With($"Row {row} of the copy: {error.Message}", error);

    public void Add(in SqlValue value)
    {
        _rows.Values.Add(value);
        _bytes += BytesOfSmallValue + value.Kind switch
        {
            SqlKind.Text => value.AsText.Length,
            SqlKind.Binary => value.AsBytes.Length,
            _ => 0,
        };
    }

    public async ValueTask Flush(bool async, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_rows.Count == 0)
        {
            return;
        }

        _interrupt.Reset(connection.DefaultTimeout);
        using var pass = connection.Gate.Enter(_interrupt);
        using var registration = cancellation.Register(_interrupt.Cancel);
        connection.EnsureTransactionIsIntact();
        var observed = connection.StartObserving(_sources);
        Exception? failure = null;
        try
        {
            using var span = observed?.Enter() ?? default;
            var insert = _sources[0].Rewind(pass.Session);
            insert.MoveNext();
            await insert.ExecuteEach(_rows, _interrupt, async).ConfigureAwait(false);
        }
        catch (HsqlException error)
        {
            failure = error;
            Cancellation.ThrowIfCausedBy(error, cancellation);
            throw AtRow(_inserted + _rows.Done + 1, error);
        }
        finally
        {
            observed?.End(failure);
        }

        (_inserted, _rows.Done, _bytes) = (_inserted + _rows.Count, 0, 0);
        _rows.Values.Clear();
    }
}
