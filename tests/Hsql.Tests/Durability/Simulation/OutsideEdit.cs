using System.Text;
using Hsql.Ado;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>Another program adds a row to a source file between a power cut and the next opening.</summary>
internal sealed class OutsideEdit(SimulatedDisk edited, Expectation expected, string file, bool hasExtra, Random random)
{
    private static readonly ModelRow Row = new(999_999, 1, "edited");

    private readonly string _path = SimulatedDatabase.Folder + file;

    /// <summary>Edits a file whose columns are the same in each expected state, if there is one.</summary>
    public static OutsideEdit? Make(SimulatedDisk disk, Expectation expected, Random random)
    {
        var files = expected.States.SelectMany(state => state.Tables.Values).Where(table => table.IsAttached)
            .GroupBy(table => table.File!, table => table.HasExtra)
            .Where(shapes => shapes.Distinct().Count() == 1)
            .ToList();
        if (files.Count == 0)
        {
            return null;
        }

        var file = files[random.Next(files.Count)];
        var edit = new OutsideEdit(disk, expected, file.Key, file.First(), random);
        disk[edit._path] = edit.WithRow(SourceFiles.Read(disk, edit._path));
        return edit;
    }

    /// <summary>Checks that neither the edit nor a commit is lost, also if the power is cut again. Returns whether they conflict.</summary>
    public bool Check()
    {
        var (interrupted, steps) = (edited.Copy(), 0);
        edited.BeforeStep = (step, _) =>
            interrupted = step != DiskStep.Read && random.Next(++steps) == 0 ? edited.AfterPowerCut(random) : interrupted;
        var bytes = edited[_path];
        var isInConflict = Check(edited, bytes);
        Check(interrupted, bytes);
        return isInConflict;
    }

    private bool Check(SimulatedDisk disk, byte[] bytes)
    {
        using var database = new SimulatedDatabase(disk);
        var connection = database.Connect();
        var failure = Record.Exception(() => connection.Run("CHECKPOINT"));
        disk.BeforeStep = null;
        Assert.Equal(bytes, disk[_path]);
        var conflicts = disk.List(SimulatedDatabase.Folder, $"{Path.GetFileNameWithoutExtension(file)}.conflict-").ToList();
        Assert.True(failure is null || (failure is HsqlException && conflicts.Count > 0), $"{failure}");
        if (conflicts.Count > 0)
        {
            var conflict = Assert.Single(conflicts);
            Assert.Contains(conflict, Assert.Throws<HsqlException>(() => Contents.Of(connection)).Message, StringComparison.Ordinal);

            // The user merges the two.
            disk[_path] = bytes = WithRow(disk[conflict]);
            disk.Delete(conflict);
        }

        (expected with { States = expected.States.ConvertAll(WithRow) }).Match(Contents.Of(connection));
        connection.Run("SHUTDOWN");
        Assert.Equal(bytes, disk[_path]);
        Assert.Empty(SourceFiles.SideFiles(disk));
        return conflicts.Count > 0;
    }

    private byte[] WithRow(byte[] bytes) => [.. bytes, .. Encoding.UTF8.GetBytes($"{Row.Id},{Row.N},{Row.Note}{(hasExtra ? ",7" : "")}\n")];

    private Model WithRow(Model state) => state.Tables
        .Where(entry => entry.Value.IsAttached && entry.Value.File == file)
        .Aggregate(state, (model, entry) => model.With(entry.Key, entry.Value with { Rows = entry.Value.Rows.Add(Row) }));
}
