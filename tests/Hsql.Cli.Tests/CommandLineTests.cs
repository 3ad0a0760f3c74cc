namespace Hsql.Cli.Tests;

public sealed class CommandLineTests : ToolTest
{
    [Theory]
    [InlineData("restore", "FILE is missing. TARGET is missing.", "hsql restore")]
    [InlineData("backup shop copy --pasword secret", "There is no option --pasword.", "hsql backup")]
    [InlineData("check shop --pasword=secret", "There is no option --pasword.", "hsql check")]
    [InlineData("shop check x", "The command check must come first. For a file of that name, write ./check.", "hsql")]
    public void A_mistake_is_named_with_the_command_whose_help_explains_it(string line, string text, string command) =>
        Assert.Equal((text, command), Problem(line));

    [Theory]
    [InlineData("backup shop -user sa --PASSWORD -user")]
    [InlineData("transfer -Overwrite -TABLE t a b")]
    [InlineData("manager -port 1")]
    [InlineData("test -help")]
    public void Options_of_subcommands_take_any_case_and_one_dash_or_two(string line) => Assert.Null(Problem(line));

    [Fact]
    public void Help_for_a_subcommand_shows_only_its_own_arguments()
    {
        var help = Succeeded(Run("help", "restore"));

        Assert.Contains("hsql restore <FILE> <TARGET> [options]", help);
        Assert.DoesNotContain("FILE.sql", help);
    }

    [Fact]
    public void A_name_that_contains_a_command_is_a_database() => Assert.Contains("Created the database testdb", Run("testdb").Errors);

    [Fact]
    public void A_SQLite_file_is_not_run_as_a_script()
    {
        Write("shop.db", "SQLite format 3\0");

        Assert.Contains("hsql transfer shop.db", Run("shop.db").Errors);
    }

    [SkippableFact]
    public void The_manager_takes_a_urlid()
    {
        Skip.If(OperatingSystem.IsWindows(), "HOME does not move the user's folder on Windows.");
        Variables["HOME"] = Folder;
        Write("sqltool.rc", "urlid shop\nurl jdbc:hsqldb:file:elsewhere;ifexists=true\nusername SA\npassword\n");

        Assert.Contains("elsewhere' does not exist", Run("manager", "shop").Errors);
    }

    private static (string, string)? Problem(string line) => CommandLine.Problem(CommandLine.Parse(line.Split(' ')), line.Split(' '));
}
