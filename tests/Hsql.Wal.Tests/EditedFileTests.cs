using System.Text;

namespace Hsql.Wal.Tests;

public sealed class EditedFileTests
{
    private readonly SimulatedDisk _disk = new();

    public EditedFileTests()
    {
        using var database = new TestDatabase(_disk);
        database.Commit("héllo");
        database.Checkpoint(ScriptFormat.Text, isFinal: true);
    }

    [Theory]
    [InlineData("utf-8", false, "\n", true)]
    [InlineData("utf-8", false, "\r\n", false)]
    [InlineData("utf-8", true, "\r\n", true)]
    [InlineData("utf-16", true, "\r\n", true)]
    [InlineData("utf-16BE", true, "\n", false)]
    public void Script_may_be_edited_after_a_shutdown(string encodingName, bool hasMark, string newLine, bool keepsFirstLine)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var lines = Text(TestDatabase.Script).Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(keepsFirstLine ? 0 : 1).Append("added");
        _disk[TestDatabase.Script] = [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(string.Join(newLine, lines))];

        using (var database = new TestDatabase(_disk))
        {
            database.Commit("logged");
        }

        Assert.Equal(["héllo", "added", "logged"], TestDatabase.Read(_disk));
    }

    [Fact]
    public void Edited_script_beside_a_log_with_changes_is_refused()
    {
        using (var database = new TestDatabase(_disk))
        {
            database.Commit("logged");
        }

        Edit(TestDatabase.Script, "héllo", "hello");

        Expect.Error(SqlError.DamagedFile, () => TestDatabase.Read(_disk), TestDatabase.Script, TestDatabase.Log, "edited");
    }

    [Fact]
    public void Edited_script_beside_an_empty_log_opens()
    {
        TestDatabase.Read(_disk);
        Edit(TestDatabase.Script, "héllo", "hello");

        Assert.Equal(["hello"], TestDatabase.Read(_disk));
    }

    [Fact]
    public void Script_in_another_encoding_is_refused_and_not_garbled()
    {
        _disk[TestDatabase.Script] = Encoding.Latin1.GetBytes(Text(TestDatabase.Script));

        Expect.Error(SqlError.DamagedFile, () => TestDatabase.Read(_disk), TestDatabase.Script, "UTF-8");
    }

    [Theory]
    [InlineData(TestDatabase.Script, "version 1", "version 12")]
    [InlineData(TestDatabase.Properties, "format_version=1", "format_version=12")]
    public void Newer_version_is_refused_untouched(string path, string text, string replacement)
    {
        Edit(path, text, replacement);
        _disk.BeforeStep = (step, _) => Assert.Equal(DiskStep.Read, step);

        Expect.Error(SqlError.WrongFileVersion, () => TestDatabase.Read(_disk), path, "version 12");
    }

    [Theory]
    [InlineData("readonly=true")]
    [InlineData("hsqldb.files_readonly : TRUE")]
    public void Properties_can_make_the_files_read_only(string entry)
    {
        Edit(TestDatabase.Properties, "modified", entry + "\nmodified");
        _disk.BeforeStep = (step, _) => Assert.Equal(DiskStep.Read, step);

        using var database = new TestDatabase(_disk);

        Assert.True(database.Journal.IsReadOnly);
        Expect.Error(SqlError.DatabaseReadOnly, () => database.Commit("one"));
        Expect.Error(SqlError.DatabaseReadOnly, () => database.Checkpoint());
    }

    [Fact]
    public void Properties_are_read_and_written_in_the_format_of_Java()
    {
        Edit(TestDatabase.Properties, "modified", "! note\\\r\n  a b\r\nlong = one \\\n    two\nk\\ \\=:\\ \\u8a9e\\t\\\\\nbare\nmodified");
        var expected = new Dictionary<string, string> { ["a"] = "b", ["long"] = "one two", ["k ="] = " 語\t\\", ["bare"] = "" };

        TestDatabase.Read(_disk);
        using var database = new TestDatabase(_disk);

        Assert.Equal(expected, database.Settings);
        Assert.Contains("\nhsqldb.compatible_version=9.0.0\n", Text(TestDatabase.Properties), StringComparison.Ordinal);
        Assert.Contains("\nmodified=yes\n", Text(TestDatabase.Properties), StringComparison.Ordinal);
    }

    private string Text(string path) => Encoding.UTF8.GetString(_disk[path]);

    private void Edit(string path, string text, string replacement) =>
        _disk[path] = Encoding.UTF8.GetBytes(Text(path).Replace(text, replacement, StringComparison.Ordinal));
}
