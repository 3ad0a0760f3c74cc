using System.Buffers.Binary;
using System.Text;
using Hsql.Ado;
using Hsql.Server;
using Hsql.Tests.Serving.Hosting;

namespace Hsql.Cli.Tests.SqlTool;

public sealed class ConnectingTests : ToolTest
{
    [Fact]
    public async Task Bare_word_is_a_urlid_where_the_rc_file_has_it_and_else_a_path()
    {
        Write("sqltool.rc", "urlid broken\nnonsense\n\nurlid shop\n  url jdbc:hsqldb:file:${user.home}/real\nusername SA\npassword\n");

        Assert.Equal((0, "broken\nshop\n"), await InProcess.Run(Folder, "--LIST"));
        Assert.Equal((0, "1\n"), await InProcess.Run(Folder, "shop", "-sql", "SELECT 1 a"));
        Assert.Equal((0, "A\n1\n"), await InProcess.Run(Folder, "shop", "-sql", "SELECT 1 a", "--format", "csv"));
        Assert.Equal((0, "A\n-\n1\n"), await InProcess.Run(Folder, Path.Combine(Folder, "other"), "-sql", "SELECT 1 a"));
        Assert.Equal((2, ""), await InProcess.Run(Folder, "broken", "--noInput"));
        Assert.Equal(["other", "real"], Directory.GetFiles(Folder, "*.properties").Select(Path.GetFileNameWithoutExtension).Order());
    }

    [Fact]
    public async Task Inline_rc_reads_the_password_and_says_what_was_not_committed()
    {
        const string Setup = "CREATE TABLE t (a INT); SET PASSWORD 'sesame'";
        Assert.Equal(0, (await InProcess.Run(Folder, $"file:{Path.Combine(Folder, "db")}", "--sql", Setup)).ExitCode);
        var input = Encoding.UTF8.GetBytes("sesame\nINSERT INTO t VALUES (1);\n");

        var outcome = Finish(Start("--inlineRc", "URL=jdbc:hsqldb:file:db,USER=sa", "-"), input);

        Assert.Equal((0, "1 row updated.\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains("rolled back", outcome.Errors);
    }

    [Theory]
    [InlineData(",truststore={0}/roots.pem", 0)]
    [InlineData(",trust={0}/roots.jks", 0)]
    [InlineData(",truststore={0}/cut.jks", 7)]
    [InlineData("", 7)]
    public async Task Trust_store_names_the_roots_of_a_secure_server(string setting, int exitCode)
    {
        var root = CertificateChain.Root.RawData;
        var length = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(length, root.Length);
        byte[] jks =
        [
            0xFE, 0xED, 0xFE, 0xED, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 2, 0, 2, .. "ca"u8, .. new byte[8], 0, 5, .. "X.509"u8,
            .. length, .. root, .. new byte[20],
        ];
        await File.WriteAllBytesAsync(Path.Combine(Folder, "roots.jks"), jks);
        await File.WriteAllBytesAsync(Path.Combine(Folder, "cut.jks"), jks[..60]);
        Write("roots.pem", CertificateChain.Root.ExportCertificatePem());
        using var database = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid():N}");
        var options = new HsqlServerOptions { Databases = { ["db"] = database }, Port = 0, Certificate = CertificateChain.Leaf };
        options.CertificateChain.Add(CertificateChain.Intermediate);
        await using var server = await HsqlServer.StartAsync(options);
        var rc = $"url=jdbc:hsqldb:hsqls://127.0.0.1:{server.EndPoint.Port}/db,user=sa,password=";

        var outcome = await InProcess.Run(Folder, "--inlineRc", rc + setting.Replace("{0}", Folder, StringComparison.Ordinal), "--noInput");

        Assert.Equal(exitCode, outcome.ExitCode);
    }
}
