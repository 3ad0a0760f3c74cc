using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Hsql.Wal.Tests.Support;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>Reads the files of TEXT tables as another program would, without Hsql's reader.</summary>
internal static partial class SourceFiles
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static IEnumerable<string> SideFiles(SimulatedDisk disk) => disk.List(SimulatedDatabase.Folder, "db.text-");

    /// <summary>Checks that each file is whole, and has the rows of one of the states. One that is absent has none.</summary>
    public static void AssertCommitted(SimulatedDisk disk, IEnumerable<Model> states)
    {
        var versions = states.Select(state => state.Files).ToList();
        var present = disk.Paths.Where(path => path.EndsWith(".csv", StringComparison.Ordinal)).Select(path => Path.GetFileName(path));
        foreach (var name in versions.SelectMany(files => files.Keys).Union(present))
        {
            var found = Describe(Parse(Read(disk, SimulatedDatabase.Folder + name)));
            if (!versions.Exists(files => Describe(files.GetValueOrDefault(name)?.DescribeRows() ?? []) == found))
            {
                Assert.Fail($"{name} has rows that are of no commit since the last checkpoint: {found}");
            }
        }
    }

    public static byte[] Read(SimulatedDisk disk, string path) => disk.Exists(path) ? disk[path] : [];

    private static string Describe(IEnumerable<string> rows) => string.Join(' ', rows.Order(StringComparer.Ordinal));

    private static IEnumerable<string> Parse(byte[] bytes)
    {
        var text = StrictUtf8.GetString(bytes);
        var records = CsvRecord().Matches(text);
        Assert.True(records.Sum(record => record.Length) == text.Length, $"This is no plain CSV:\n{text}");
        return records.Select(record => record.Groups).Select(fields =>
            new ModelRow(Number(fields["id"]), Number(fields["n"]), fields["note"].Value.Replace("\"\"", "\"", StringComparison.Ordinal))
                .Describe(fields["extra"].Success ? Number(fields["extra"]) : null));

        static int Number(Group field) => int.Parse(field.Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("""\G(?<id>-?\d+),(?<n>\d),("(?<note>(?>[^"]+|"")*)"|(?<note>[^",\r\n]+))(,(?<extra>\d))?\r?\n""")]
    private static partial Regex CsvRecord();
}
