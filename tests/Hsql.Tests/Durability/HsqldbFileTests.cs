using Hsql.Tests.Ado;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Durability;

public sealed class HsqldbFileTests : AdoTest
{
    [SkippableTheory]
    [InlineData("TIBCOSoftware-jasperreports-test", "test")]
    [InlineData("apache-ctakes-lvg2008", "lvg2008")]
    [InlineData("lsc-project-lsc-lsc", "lsc")]
    [InlineData("seasarorg-s2dao-demo", "demo")]
    public void Database_of_HSQLDB_is_named_as_such_and_left_untouched(string project, string name)
    {
        var original = SharedFiles.Require($"data/hsqldb18/{project}");
        foreach (var file in Directory.GetFiles(original))
        {
            File.WriteAllBytes(Path.Combine(Folder, Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        var error = Fails(SqlError.WrongFileVersion, () => Open($"Data Source=file:{Path.Combine(Folder, name)}"));

        Assert.Contains("HSQLDB 1.", error.Message, StringComparison.Ordinal);
        Assert.Equal(Contents(original), Contents(Folder));
    }

    private static Dictionary<string, byte[]> Contents(string folder) =>
        new DirectoryInfo(folder).GetFiles().ToDictionary(file => file.Name, file => File.ReadAllBytes(file.FullName));
}
