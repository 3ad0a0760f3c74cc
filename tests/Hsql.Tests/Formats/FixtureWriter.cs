using System.Data.Common;
using Hsql.Tests.Support;

namespace Hsql.Tests.Formats;

/// <summary>Stores fixtures in today's formats.</summary>
internal static class FixtureWriter
{
    private const string Crashed = "crashed";

    // Of the room that a log has ready after its last record.
    private const int KeptZeros = 512;

    // Loading the rows of SHUTDOWN SCRIPT gives the smallest .data file.
    private static readonly (string State, string From, string Sql)[] Shutdowns =
    [
        ("script", Crashed, "SHUTDOWN SCRIPT"),
        ("binary", "script", "SET SCRIPTFORMAT BINARY; SHUTDOWN"),
        ("compressed", "script", "SET SCRIPTFORMAT COMPRESSED; SHUTDOWN"),
        ("text", "script", "SET SCRIPTFORMAT TEXT; SHUTDOWN"),
    ];

    /// <summary>Builds them in <paramref name="scratch"/>, so that a failure leaves no part of one.</summary>
    public static void Write(int number, string scratch)
    {
        var target = Fixture.FolderOf(number);
        if (Directory.Exists(target))
        {
            throw new InvalidOperationException($"{target} exists. Delete it only if no release has written its formats.");
        }

        var fixtures = Fixture.All.Where(fixture => fixture.Number == number).ToList();
        Assert.True(fixtures.Count > 0, $"There is no {number}-NAME.sql in {Fixture.Root}.");
        fixtures.ForEach(fixture => Write(fixture, Path.Combine(scratch, fixture.Name)));
        Fixture.Copy(scratch, target);
        WriteLines(Fixture.VersionsFileOf(number), Fixture.PresentVersions);
    }

    private static void Write(Fixture fixture, string folder)
    {
        var crashed = Path.Combine(folder, Crashed);
        var backup = Directory.CreateDirectory(Path.Combine(folder, Fixture.Backup)).FullName;
        using (var source = Fixture.SourceIn(crashed, user: "SA"))
        {
            using var connection = source.OpenConnection();
            Make(fixture, connection, Path.Combine(crashed, $"{Fixture.Database}.script"));

            // The text comes from the database that ran the SQL, so it owes nothing to the code that reads the files.
            WriteLines(Path.Combine(folder, Path.GetFileName(fixture.ExpectedFile)), FixtureText.Of(connection));
            connection.Run($"BACKUP DATABASE TO {SqlText.ToLiteral(SqlValue.From(Path.Combine(backup, $"{Fixture.Database}.backup")))}");
            connection.Run("SHUTDOWN IMMEDIATELY");
        }

        var log = Path.Combine(crashed, $"{Fixture.Database}.log");
        var bytes = File.ReadAllBytes(log);
        File.WriteAllBytes(log, bytes.AsSpan(0, Math.Min(bytes.Length, bytes.AsSpan().TrimEnd((byte)0).Length + KeptZeros)));
        foreach (var (state, from, sql) in Shutdowns)
        {
            Fixture.Copy(Path.Combine(folder, from), Path.Combine(folder, state));
            using var source = Fixture.SourceIn(Path.Combine(folder, state));
            using var connection = source.OpenConnection();
            connection.Run(sql);
        }
    }

    private static void Make(Fixture fixture, DbConnection connection, string script)
    {
        List<byte[]> scripts = [];
        fixture.Making.Run(connection, afterEach: () => scripts.Add(File.ReadAllBytes(script)));
        var checkpoint = fixture.Making.Statements.ToList().LastIndexOf("CHECKPOINT;");
        Assert.True(scripts[checkpoint].SequenceEqual(scripts[^1]), "A statement after the last CHECKPOINT has emptied the log.");
    }

    private static void WriteLines(string path, IEnumerable<string> lines) => File.WriteAllText(path, $"{string.Join('\n', lines)}\n");
}
