using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Legacy;

/// <summary>Files that were made to do harm.</summary>
public sealed class MutationByHandTests : UpgradeTest
{
    [SkippableTheory]
    [InlineData(4)]
    [InlineData(8)]
    public void A_row_that_is_its_own_child_is_damage(int linkOffset)
    {
        var files = MutationSeeds.Of("TEXT");
        var root = int.Parse(Regex.Match(Encoding.ASCII.GetString(files["db.script"]), @"TABLE C INDEX'(\d+)").Groups[1].Value, null);
        byte[] data = [.. files["db.data"]];

        // The row's size comes first, then the first index's balance, left child and right child.
        BinaryPrimitives.WriteInt32BigEndian(data.AsSpan(root + 4 + linkOffset), root);
        files["db.data"] = data;
        Assert.Matches(@"db\.data.*offset \d+", MutationTests.Open(files)?.Message);
    }

    [SkippableFact]
    public void An_inflated_file_meets_the_limit_and_is_not_held_in_memory()
    {
        var files = MutationSeeds.Of("killed");
        files["db.backup"] = MutationTests.Deflate(new byte[1 << 20], times: 260);
        Assert.Equal(SqlError.LimitExceeded, MutationTests.Open(new() { ["db.odb"] = MutationSeeds.Pack(files) }, "db.odb")?.Error);
    }

    [SkippableFact]
    public void A_document_whose_log_cannot_be_unpacked_opens_at_its_checkpoint()
    {
        var bytes = MutationSeeds.Pack(MutationSeeds.Of("killed"));
        var name = "database/log"u8;
        bytes.AsSpan(bytes.AsSpan().IndexOf(name) + name.Length, 8).Fill(0xFF);
        using var files = new LegacyFolder(MutationSeeds.Document);
        File.WriteAllBytes(files.Database, bytes);
        Assert.Equal("6", files.Open().Row("SELECT COUNT(*) FROM c"));
        Assert.Contains("database/log", Assert.Single(files.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SCRIPT '{0}'")]
    [InlineData("BACKUP DATABASE TO '{0}'")]
    [InlineData("SELECT * INTO TEXT STOLEN FROM M")]
    [InlineData("CALL \"java.lang.System.setProperty\"('a','b')")]
    [InlineData("CALL SPY()")]
    [InlineData("INSERT INTO M VALUES(9,SPY())")]
    [InlineData("INSERT INTO M SELECT 9,SPY() FROM M WHERE ID=1")]
    [InlineData("CREATE MEMORY TABLE N(A VARCHAR DEFAULT SPY(),B INTEGER)\nINSERT INTO N(B) VALUES(1)")]
    [InlineData("CREATE MEMORY TABLE N(A VARCHAR,CHECK(A<>SPY()))\nINSERT INTO N VALUES('a')")]
    [InlineData("ALTER TABLE M ADD CONSTRAINT K CHECK(NOTE<>SPY())")]
    [InlineData("ALTER TABLE M ADD COLUMN A VARCHAR DEFAULT SPY()")]
    [InlineData("CREATE TEXT TABLE N(A INTEGER,B VARCHAR,CHECK(B<>SPY()))\nSET TABLE N SOURCE \"n.csv\"")]
    [InlineData("CREATE MEMORY TABLE N AS SELECT SPY() AS A FROM M")]
    [InlineData("CREATE MEMORY TABLE N AS SELECT * FROM READ_CSV('n.csv')")]
    [InlineData("DELETE FROM M WHERE NOTE=SPY()")]
    [InlineData("INSERT INTO T VALUES(9,'x')\nCHECKPOINT")]
    [InlineData("INSERT INTO T VALUES(9,'x')\nSET TABLE T SOURCE \"new.csv\"\nSHUTDOWN")]
    public void A_stored_statement_writes_no_file_and_calls_no_function(string statement)
    {
        foreach (var file in new[] { "db.script", "db.log" })
        {
            WriteSample();
            File.WriteAllText(PathOf("n.csv"), "1,a\n");
            File.AppendAllText(PathOf(file), statement.Replace("{0}", PathOf("out"), StringComparison.Ordinal) + "\n");
            var (before, calls) = (Tree(), 0);
            var builder = new HsqlDataSourceBuilder($"Data Source={PathOf("db")}");
            builder.Composition.AddFunction("SPY", () => $"{++calls}");
            using (var source = builder.Build())
            {
                var failure = Record.Exception(() => source.OpenConnection().Dispose());
                Assert.True(failure is null or HsqlException, $"{failure}");
            }

            Assert.Equal(0, calls);
            Assert.Equal(before, Tree());
        }
    }

    [Theory]
    [InlineData("../secret.csv")]
    [InlineData("{0}")]
    [InlineData("link.csv")]
    [InlineData("up/secret.csv")]
    public void A_source_outside_the_folder_is_not_read_whatever_the_files_allow(string source)
    {
        Directory.CreateDirectory(PathOf("in"));
        File.WriteAllText(PathOf("secret.csv"), "1,hidden\n");
        File.CreateSymbolicLink(PathOf("in/link.csv"), PathOf("secret.csv"));
        Directory.CreateSymbolicLink(PathOf("in/up"), PathOf(""));
        var files = UpgradeSample.Files();
        File.WriteAllBytes(PathOf("in/db.properties"), [.. files["db.properties"], .. "textdb.allow_full_path=true\n"u8]);
        File.WriteAllText(PathOf("in/db.script"), Encoding.ASCII.GetString(files["db.script"])
            .Replace(UpgradeSample.Source, source, StringComparison.Ordinal)
            .Replace("{0}", PathOf("secret.csv"), StringComparison.Ordinal));
        var refusal = Assert.Throws<HsqlException>(() => Row("in/db", "SELECT note FROM t"));
        Assert.Contains("outside the database's folder", refusal.Message, StringComparison.Ordinal);
        Assert.Equal("hidden", Row("in/db", "SELECT note FROM t", "textdb.allow_full_path=true"));
    }

    [Fact]
    public void Links_do_not_lead_the_upgrade_out_of_the_folder()
    {
        WriteSample();
        var outside = Directory.CreateTempSubdirectory("hsql-");
        var victim = Path.Combine(outside.FullName, "db.properties");
        File.WriteAllText(victim, "mine");
        Directory.CreateSymbolicLink(PathOf("db.original"), outside.FullName);
        File.CreateSymbolicLink(PathOf("db.script.upgrade"), victim);
        File.CreateSymbolicLink(PathOf("db.properties.new"), victim);
        File.CreateSymbolicLink(PathOf("db.log.upgrade"), victim + ".absent");
        Run("db", "DELETE FROM m");
        var found = outside.GetFiles().Select(file => File.ReadAllText(file.FullName)).ToList();
        outside.Delete(recursive: true);
        Assert.Equal(["mine"], found);
        Assert.Empty(With("db.original-2/db", connection => UpgradeSample.AddedRows(connection)));
    }
}
