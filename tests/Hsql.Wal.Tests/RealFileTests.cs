namespace Hsql.Wal.Tests;

public sealed class RealFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-wal-");

    private string Name => Path.Combine(_folder.FullName, "db");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Shutdown_leaves_only_properties_and_script()
    {
        using (var database = new TestDatabase(null, Name))
        {
            database.Commit("one");
            database.Checkpoint(meanwhile: () => database.Commit("two"));
            database.Checkpoint(isFinal: true);
        }

        Assert.Equal(["db.properties", "db.script"], Contents().Keys);
        Assert.Equal(["one", "two"], TestDatabase.Read(null, Name));
    }

    [Fact]
    public void Missing_folders_are_created_unless_the_database_must_exist()
    {
        var path = Path.Combine(_folder.FullName, "a", "b", "db");

        Expect.Error(SqlError.DatabaseNotFound, () => _ = new TestDatabase(null, path, mustExist: true), path);
        Expect.Error(SqlError.DatabaseNotFound, () => _ = new TestDatabase(null, path, readOnly: true), path);
        Assert.Empty(_folder.GetFileSystemInfos());
        Assert.Empty(TestDatabase.Read(null, path));
    }

    [Fact]
    public void Second_opener_is_told_that_the_database_is_in_use()
    {
        using (var first = new TestDatabase(null, Name))
        {
            Expect.Error(SqlError.DatabaseInUse, () => TestDatabase.Read(null, Name), Name);
            Expect.Error(SqlError.DatabaseInUse, () => _ = new TestDatabase(null, Name, readOnly: true), Name);
            first.Commit("one");
        }

        Assert.Equal(["one"], TestDatabase.Read(null, Name));
    }

    [Fact]
    public void Read_only_opening_after_a_crash_changes_nothing()
    {
        using (var database = new TestDatabase(null, Name))
        {
            database.Commit("one");
        }

        File.AppendAllText(Name + ".log", "torn");
        File.WriteAllText(Name + ".script.new", "unfinished");
        var before = Contents();

        using var first = new TestDatabase(null, Name, readOnly: true);
        using var second = new TestDatabase(null, Name, readOnly: true);

        Assert.Equal(["one"], second.Lines);
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData(".properties")]
    [InlineData(".script")]
    [InlineData(".log")]
    public void File_of_another_program_is_never_overwritten(string extension)
    {
        File.WriteAllText(Name + extension, "version=3\n");

        AssertRefusedUntouched(SqlError.FileFailure, Name + extension);
    }

    [Fact]
    public void Log_of_another_program_beside_a_closed_database_is_never_overwritten()
    {
        using (var database = new TestDatabase(null, Name))
        {
            database.Checkpoint(isFinal: true);
        }

        File.WriteAllText(Name + ".log", "12:00 started\n");

        AssertRefusedUntouched(SqlError.DamagedFile, "another program");
    }

    [Theory]
    [InlineData("version=1.7.1\nmodified=yes\nhsqldb.compatible_version=1.7.0\n", "HSQLDB 1.7.1")]
    [InlineData("version=1.8.0\nreadonly=true\nmodified=no\nhsqldb.compatible_version=1.8.0\n", "HSQLDB 1.8.0")]
    [InlineData("tx_timestamp=0\nmodified=no\nversion=2.7.1\n", "HSQLDB 2.7.1")]
    public void Files_of_HSQLDB_are_refused_untouched(string properties, string product)
    {
        File.WriteAllText(Name + ".properties", properties);
        File.WriteAllText(Name + ".script", "CREATE SCHEMA PUBLIC AUTHORIZATION DBA\n");
        File.WriteAllText(Name + ".lck", "HSQLLOCK");

        AssertRefusedUntouched(SqlError.WrongFileVersion, product);
    }

    [Theory]
    [InlineData("file/db")]
    [InlineData("nul\0")]
    public void Unusable_path_is_a_sql_error(string name)
    {
        File.WriteAllText(Path.Combine(_folder.FullName, "file"), "");

        Expect.Error(SqlError.FileFailure, () => TestDatabase.Read(null, Path.Combine(_folder.FullName, name)), _folder.FullName);
    }

    [Fact]
    public void Commit_allocates_nothing()
    {
        using var database = new TestDatabase(null, Name);
        var commit = new Changes(sink => sink.Insert(1, 2, [SqlValue.From(3), SqlValue.From("four")]));

        // The first commit makes buffers, and the runtime may allocate during any one of the others.
        var fewest = Enumerable.Range(0, 5).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            database.Journal.WaitUntilDurable(database.Journal.Append(commit));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        Assert.Equal(0, fewest);
    }

    private void AssertRefusedUntouched(SqlError kind, string words)
    {
        var before = Contents();
        Expect.Error(kind, () => TestDatabase.Read(null, Name), words);
        Assert.Equal(before, Contents());
    }

    private SortedDictionary<string, string> Contents() =>
        new(_folder.GetFiles().ToDictionary(file => file.Name, file => Convert.ToHexString(File.ReadAllBytes(file.FullName))));
}
