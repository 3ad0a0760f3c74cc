using System.Security.Cryptography;
using Hsql.Ado;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;
using Xunit.Sdk;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>Opens what power cuts leave, and compares it with what was expected.</summary>
internal sealed class PowerCuts(int seed)
{
    private readonly Random _random = new(seed);
    private readonly Dictionary<string, string> _backupContents = [];

    /// <summary>The cuts that have been checked.</summary>
    public int Count { get; private set; }

    /// <summary>How often a statement that changes rows has pushed a page out of the cache.</summary>
    public int Evictions { get; private set; }

    /// <summary>The cuts after which another program edited a source file, and those of them that led to a conflict file.</summary>
    public (int All, int InConflict) Edits { get; private set; }

    /// <summary>Runs a workload once, and cuts a copy of its disk before each step that changes it and after each piece of work.</summary>
    public void CutEverywhere(SimulatedDisk disk, int steps)
    {
        using var workload = new Workload(disk, seed);
        List<(SimulatedDisk Disk, Expectation Expected, string Place)> cuts = [];
        disk.BeforeStep = (step, path) =>
        {
            if (step != DiskStep.Read)
            {
                cuts.Add((disk.AfterPowerCut(_random), workload.Expected, $"before {step} {path}"));
                var changesRows = workload.Expected.Statement.Split(' ')[0] is "INSERT" or "UPDATE" or "DELETE";
                Evictions += changesRows && path.EndsWith(".data", StringComparison.Ordinal) ? 1 : 0;
            }
        };
        for (var step = 0; step < steps; step++)
        {
            Explained($"step {step}", workload.Step, () => workload.Expected);
            cuts.Add((disk.AfterPowerCut(_random), workload.Expected, "at the end"));
            cuts.ForEach(cut => Check(cut.Disk, cut.Expected, $"step {step}, cut {cut.Place}"));
            cuts.Clear();
        }
    }

    public void Check(SimulatedDisk survivor, Expectation expected, string place) => Explained(
        place,
        () =>
        {
            CheckBackup(survivor, expected);
            if (_random.Next(4) == 0 && OutsideEdit.Make(survivor.Copy(), expected, _random) is { } edit)
            {
                Edits = (Edits.All + 1, Edits.InConflict + (edit.Check() ? 1 : 0));
            }

            Recover(survivor, expected, depth: 0);
        },
        () => expected);

    // Whatever went wrong, the message leads back to it.
    private void Explained(string place, Action action, Func<Expectation> expected)
    {
        try
        {
            action();
        }
        catch (Exception failure)
        {
            throw new XunitException($"Seed {seed}, {place} of \"{expected().Statement}\"", failure);
        }
    }

    private void CheckBackup(SimulatedDisk survivor, Expectation expected)
    {
        string? contents = null;
        if (survivor.Exists(SimulatedDatabase.Backup))
        {
            var bytes = survivor[SimulatedDatabase.Backup];
            var hash = Convert.ToHexString(SHA256.HashData(bytes));
            contents = _backupContents[hash] = _backupContents.GetValueOrDefault(hash) ?? SimulatedDatabase.ContentsOf(bytes);
        }

        Assert.Contains(contents, expected.Backups.Select(backup => backup?.Describe()));
    }

    private void Recover(SimulatedDisk survivor, Expectation expected, int depth)
    {
        Count++;
        SourceFiles.AssertCommitted(survivor, expected.Published);
        SimulatedDisk? interrupted = null;
        var steps = 0;

        // Each step of the recovery is as likely as any other to be the one that is cut.
        survivor.BeforeStep = (step, _) =>
            interrupted = step != DiskStep.Read && _random.Next(++steps) == 0 ? survivor.AfterPowerCut(_random) : interrupted;
        using var database = new SimulatedDatabase(survivor);
        var connection = database.Connect();
        survivor.BeforeStep = null;
        var found = expected.Match(Contents.Of(connection));
        var written = Write(connection, found);
        if (depth == 0 || _random.Next(8) == 0)
        {
            Recover(interrupted!, expected, depth + 1);
        }

        // New pages must not have landed on old ones, and an old record must not come back behind new ones.
        if (_random.Next(8) == 0)
        {
            connection.Run(_random.Next(2) == 0 ? "CHECKPOINT" : "SET WRITE_DELAY FALSE");
            Recover(survivor.AfterPowerCut(_random), expected with { States = [written] }, depth + 1);
        }
        else if (_random.Next(8) == 0)
        {
            connection.Run("SHUTDOWN");
            SourceFiles.AssertCommitted(survivor, expected.States.FindAll(state => state.Describe() == found.Describe()));
            Assert.Empty(SourceFiles.SideFiles(survivor));
        }
    }

    private static Model Write(HsqlConnection connection, Model model)
    {
        if (model.Stamps is null)
        {
            connection.Run(Changes.CreateStamps.Sql);
            model = Changes.CreateStamps.Apply(model);
        }

        // Neither the identity nor the sequence has gone back.
        connection.Run(Changes.Stamp.Sql);
        Assert.Equal(connection.Row("CALL IDENTITY()"), connection.Row("SELECT TOP 1 id FROM stamps ORDER BY ticket DESC, id"));
        Assert.Equal(connection.Row("CALL IDENTITY()"), connection.Row("SELECT MAX(id) FROM stamps"));
        return Changes.Stamp.Apply(model);
    }
}
