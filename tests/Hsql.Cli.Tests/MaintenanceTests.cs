namespace Hsql.Cli.Tests;

public sealed class MaintenanceTests : ToolTest
{
    [Fact]
    public void A_database_is_backed_up_and_restored()
    {
        Succeeded(Run("file:shop", "--sql", "CREATE CACHED TABLE t (i INT); INSERT INTO t VALUES (7); SET PASSWORD 'p'"));
        Succeeded(Run("backup", "shop", "it's.backup", "--password", "p"));
        Assert.Empty(Succeeded(Run("check", "it's.backup", "--password", "p")));
        Succeeded(Run("restore", "it's.backup", "copy", "--password", "p"));
        Assert.Equal(
            "I\n7\n", Succeeded(Run("copy", "--password", "p", "--format", "csv", "--sql", "SELECT * FROM t")).ReplaceLineEndings("\n"));
        Assert.Equal(1, Run("backup", "absent").ExitCode);
        Assert.Empty(Directory.GetFiles(Folder, "absent*"));
    }

    [Fact]
    public void A_warning_about_HSQLDBs_files_goes_to_standard_error()
    {
        File.WriteAllText(Path.Combine(Folder, "old.properties"), "version=1.8.0\nmodified=yes\n");
        File.WriteAllText(Path.Combine(Folder, "old.log"), "CREATE TABLE T(I INT)\n\0\0\0INSERT INTO T VALUES(7)\n");

        var run = Run("old", "--format", "csv", "--sql", "SELECT * FROM t");

        Assert.Equal("I\n7\n", run.Output.ReplaceLineEndings("\n"));
        Assert.Contains("old.log' at line 2: A run of NUL bytes", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_fails_on_damage_and_salvage_makes_a_sound_copy()
    {
        Succeeded(Run("file:shop", "--sql", "CREATE TABLE t (i INT)"));
        File.Delete(Path.Combine(Folder, "shop.properties"));
        var check = Run("check", "shop");
        Assert.Equal(1, check.ExitCode);
        Assert.Contains("shop.properties' is missing", check.Output, StringComparison.Ordinal);
        Assert.Equal(check.Output, Succeeded(Run("salvage", "shop", "saved")));
        Assert.Empty(Succeeded(Run("check", "saved")));
    }
}
