using Hsql.Ado;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>Seeded work on one thread and three connections, which knows at each moment what a power cut may leave.</summary>
internal sealed class Workload : IDisposable
{
    // The old value passes the size at which a transaction starts to keep bits in place of undo records, and leaves nothing to replay.
    private const string Ballast = """
        SAVEPOINT ballast;
        CREATE MEMORY TABLE ballast(text VARCHAR);
        INSERT INTO ballast VALUES (SPACE(2500000));
        UPDATE ballast SET text = '';
        ROLLBACK TO SAVEPOINT ballast
        """;

    // More than the cache holds, so that every changed page is written, committed or not.
    private const string Flood = """
        SAVEPOINT flood;
        CREATE CACHED TABLE flood(text VARCHAR);
        INSERT INTO flood VALUES (SPACE(140000));
        ROLLBACK TO SAVEPOINT flood
        """;

    private readonly SimulatedDisk _disk;
    private readonly Random _random;
    private readonly Changes _changes;
    private SimulatedDatabase? _database;
    private (HsqlConnection Writer, HsqlConnection Other, HsqlConnection Reader) _connections;
    private Model? _readerSees;
    private bool _mayDelay;

    public Workload(SimulatedDisk disk, int seed)
    {
        (_disk, _random) = (disk, new(seed));
        _changes = new(_random);
    }

    public Expectation Expected { get; private set; } = new([Model.Empty], [null], "");

    /// <summary>The acknowledged states, in order.</summary>
    public List<Model> History { get; } = [Model.Empty];

    public Model Committed => History[^1];

    /// <summary>Does one thing, first opening the database if it is closed.</summary>
    public void Step()
    {
        Action step = _database is null ? Open : Committed.Stamps is null ? CreateStamps : _random.Next(40) switch
        {
            < 12 => Write,
            < 25 => Transact,
            < 30 => Maintain,
            < 33 => ToggleReader,
            < 35 => () => SetWriteDelay(_random.Next(2) == 0),
            < 37 => () => Run($"SET SCRIPTFORMAT {Pick("BINARY", "COMPRESSED", "TEXT")}"),
            _ => () => Shutdown(Pick("", "COMPACT", "SCRIPT", "IMMEDIATELY", "IMMEDIATELY")),
        };
        step();
    }

    public void Steps(int count)
    {
        for (; count > 0 || _database is null; count--)
        {
            Step();
        }
    }

    public void Run(string sql) => Run(_connections.Other, sql);

    public void Write() => Commit(_changes.Next(Committed, Committed));

    public void Commit(Change change) => Commit(_connections.Writer, change);

    public void SetWriteDelay(bool delays)
    {
        // No timer fires within a test.
        _mayDelay = true;
        Run($"SET WRITE_DELAY {(delays ? 3600 : 0)}");
        if (!delays)
        {
            _mayDelay = false;
            NoteDurable();
        }
    }

    public void BackUp()
    {
        Expected = Expected with { Backups = Expected.Backups.Add(Committed) };
        Run(Pick("BACKUP DATABASE", $"BACKUP DATABASE TO '{SimulatedDatabase.Backup}'"));
        Expected = Expected with { Backups = [Committed] };
    }

    public void Shutdown(string kind)
    {
        try
        {
            Run($"SHUTDOWN {kind};");
        }
        finally
        {
            Dispose();
        }

        if (kind != "IMMEDIATELY")
        {
            NotePublished();
            Assert.True(_disk.FailedPaths.Count > 0 || !SourceFiles.SideFiles(_disk).Any(), string.Join(' ', _disk.Paths));
        }
    }

    /// <summary>After a failed step, opens the database only if it is closed. It fails where an open one needs reopening.</summary>
    public void Resume()
    {
        if (_database is null)
        {
            Reopen();
        }
        else
        {
            Array.ForEach([_connections.Writer, _connections.Other, _connections.Reader], connection => connection.Close());
            Connect(_database);
            Assert.Equal(Committed.Describe(), Contents.Of(_connections.Writer));
            Checkpoint("");
        }
    }

    /// <summary>After a failed step, opens the files again and goes on from whichever expected state they have.</summary>
    public void Reopen()
    {
        Dispose();
        Open(Expected);
    }

    public void Dispose()
    {
        _database?.Dispose();
        _database = null;
    }

    // Without a power cut or a failure, even delayed commits are kept.
    private void Open() => Open(Expected with { States = [Committed] });

    private void Open(Expectation expected)
    {
        Expected = Expected with { Statement = "opening" };
        var database = new SimulatedDatabase(_disk);
        Connect(database);
        _database = database;
        History.Add(expected.Match(Contents.Of(_connections.Writer)));
        NoteDurable();
    }

    private void Connect(SimulatedDatabase database) =>
        (_connections, _readerSees) = ((database.Connect(), database.Connect(), database.Connect()), null);

    private void CreateStamps() => Commit(Changes.CreateStamps with { Sql = $"START TRANSACTION; {Changes.CreateStamps.Sql}; COMMIT" });

    private void Transact()
    {
        var writer = _connections.Writer;
        Run(writer, $"START TRANSACTION; {(_random.Next(5) == 0 ? $"{Ballast};" : "")} SAVEPOINT s");
        List<Change> made = [];
        var saved = 0;
        for (var left = _random.Next(2, 10); left > 0; left--)
        {
            switch (_random.Next(16))
            {
                case 0:
                    Run(writer, "SAVEPOINT s");
                    saved = made.Count;
                    break;
                case 1:
                    Run(writer, "ROLLBACK TO SAVEPOINT s");
                    made.RemoveRange(saved, made.Count - saved);
                    break;
                case 2:
                    Maintain();
                    break;
                case 3:
                    Commit(_connections.Other, Changes.Stamp);
                    break;
                case 4:
                    Array.ForEach(Flood.Split('\n'), sql => Run(writer, sql));
                    break;
                default:
                    made.Add(_changes.Next(ApplyAll(Committed), Committed));
                    Run(writer, made[^1].Sql);
                    break;
            }
        }

        Commit(writer, _random.Next(5) == 0 ? new("ROLLBACK", model => model) : new("COMMIT", ApplyAll));

        Model ApplyAll(Model start) => made.Aggregate(start, (model, change) => change.Apply(model));
    }

    private void Maintain()
    {
        if (_random.Next(4) == 0)
        {
            BackUp();
        }
        else
        {
            Checkpoint(Pick("", "", "DEFRAG"));
        }
    }

    private void Checkpoint(string kind)
    {
        Run($"CHECKPOINT {kind};");
        NotePublished();
    }

    private void ToggleReader()
    {
        var reader = _connections.Reader;
        Run(reader, _readerSees is null ? "START TRANSACTION ISOLATION LEVEL SNAPSHOT" : "SELECT COUNT(*) FROM stamps");
        try
        {
            Assert.Equal((_readerSees ?? Committed).Describe(), Contents.Of(reader));
        }
        catch (HsqlException failure) when (failure.SqlState == "40001" && _readerSees?.Attachments < Committed.Attachments)
        {
            // A file that the snapshot reads has since been attached anew and replaced.
        }

        _readerSees = _readerSees is null ? Committed : null;
        if (_readerSees is null)
        {
            Run(reader, "COMMIT");
        }
    }

    private void Commit(HsqlConnection connection, Change change)
    {
        var next = change.Apply(Committed);
        Expected = Expected with { States = Expected.States.Add(next), Published = Expected.Published.Add(next) };
        Run(connection, change.Sql);
        History.Add(next);
        if (!_mayDelay)
        {
            NoteDurable();
        }
    }

    private void Run(HsqlConnection connection, string sql)
    {
        Expected = Expected with { Statement = sql[..Math.Min(sql.Length, 60)] };
        connection.Run(sql);
    }

    private void NoteDurable() => Expected = Expected with { States = [Committed] };

    private void NotePublished() => Expected = Expected with { States = [Committed], Published = [Committed] };

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];
}
