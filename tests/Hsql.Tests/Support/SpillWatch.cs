using System.Data.Common;
using System.Diagnostics.Metrics;

namespace Hsql.Tests.Support;

/// <summary>Listens to the metrics of one database's temporary files.</summary>
internal sealed class SpillWatch : IDisposable
{
    /// <summary>A budget of one byte, under which whatever can spill does.</summary>
    public const string NoMemory = "hsqldb.query_memory=0.000001";

    private readonly MeterListener _listener = new();
    private long _written;
    private long _openFiles;

    public SpillWatch(DbConnection connection)
    {
        var database = connection.Row("CALL DATABASE()");
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Name.StartsWith("hsql.spill.", StringComparison.Ordinal))
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) =>
        {
            if (database.Equals(tags[0].Value))
            {
                Interlocked.Add(ref instrument.Name == "hsql.spill.files" ? ref _openFiles : ref _written, value);
                Changed?.Invoke();
            }
        });
        _listener.Start();
    }

    public Action? Changed { get; set; }

    public long Written => Interlocked.Read(ref _written);

    public long OpenFiles => Interlocked.Read(ref _openFiles);

    public void AssertSpilledAndReleased()
    {
        Assert.True(Written > 0, "Nothing spilled.");
        Assert.Equal(0, OpenFiles);
    }

    public void Dispose() => _listener.Dispose();
}
