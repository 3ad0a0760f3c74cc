using Hsql.Files;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hsql.Wal.Tests.Support;

/// <summary>A list of lines that a journal makes durable, driven in the order that the engine uses.</summary>
internal sealed class TestDatabase : IDisposable
{
    public const string Name = "/data/db";
    public const string Log = Name + ".log";
    public const string Script = Name + ".script";
    public const string Properties = Name + ".properties";

    private readonly ChangeList _state = new([]);

    /// <summary>Opens or creates a database; without a disk, on real files.</summary>
    public TestDatabase(IFileSystem? disk, string path = Name, bool mustExist = false, bool readOnly = false, TimeProvider? time = null)
    {
        var services = new ServiceCollection().AddSingleton<ILoggerFactory>(Warnings).AddSingleton(time ?? TimeProvider.System);
        var builder = new HsqlBuilder(disk is null ? services : services.AddSingleton(disk));
        using var provider = builder.AddWal().Services.BuildServiceProvider();
        Journal = provider.GetRequiredService<IJournalProvider>().Open(path, mustExist, readOnly);
        Settings = new(Journal.Properties);
        try
        {
            Journal.Recover(_state);
            if (Journal.IsNew)
            {
                Checkpoint();
            }
        }
        catch
        {
            Journal.Dispose();
            throw;
        }
    }

    public IJournal Journal { get; }

    public WarningList Warnings { get; } = [];

    public Dictionary<string, string> Settings { get; }

    public List<string> Lines => _state.Lines;

    public static List<string> Read(IFileSystem? disk, string path = Name)
    {
        using var database = new TestDatabase(disk, path);
        return database.Lines;
    }

    public long Append(params string[] lines)
    {
        lock (_state)
        {
            var position = Journal.Append(new ChangeList(lines));
            Lines.AddRange(lines);
            return position;
        }
    }

    public void Commit(params string[] lines) => Journal.WaitUntilDurable(Append(lines));

    public void Checkpoint(ScriptFormat format = ScriptFormat.Binary, bool isFinal = false, Action? meanwhile = null)
    {
        CheckpointRequest request;
        lock (_state)
        {
            request = new(Journal.BeginCheckpoint(), new ChangeList(Lines), format, Settings, isFinal);
        }

        meanwhile?.Invoke();
        Journal.Checkpoint(request);
    }

    public void Dispose() => Journal.Dispose();
}
