using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Hsql.Ado;
using Hsql.Cli.Serving;
using Hsql.Tests.Serving.Hosting;

namespace Hsql.Cli.Tests.Serving;

public class SettingsTests : ToolTest
{
    [Fact]
    public void Defaults_are_those_of_HSQLDB_on_loopback()
    {
        var plan = Plan("");
        var (alias, keys) = Assert.Single(plan.Databases);
        Assert.Equal(("", "file:test"), (alias, new HsqlConnectionStringBuilder(keys).DataSource));
        Assert.Equal((IPAddress.Loopback, null, false), (plan.Options.Address, plan.Options.Port, plan.Options.AllowEmptyAdminPassword));
    }

    [Fact]
    public void Flags_override_the_file_of_their_mode()
    {
        Write("server.properties", "server.port=1 \nserver.database.0=a\nserver.dbname.0=one\nserver.urlid.0=x");
        Write("webserver.properties", "server.port=2\n.html=text/html\nserver.idle_timeout=5\nserver.no_system_exit=true");
        Assert.Equal(1, Plan("").Options.Port);

        var plan = Plan("--port=3 -database.12 mem:b --dbname.12 two --max-message-size 2M -allow_empty_admin_password -time_zone UTC");
        Assert.Equal((3, 2 << 20, true), (plan.Options.Port, plan.Options.MaxMessageSize, plan.Options.AllowEmptyAdminPassword));
        Assert.Equal(["one", "two"], plan.Databases.Keys);

        var web = Plan("-web").Options;
        Assert.Equal((true, 2, 5), (web.UseHttp, web.Port, web.HttpIdleTimeout.TotalSeconds));
    }

    [Theory]
    [InlineData("-prot 1", "Did you mean \"-port\"?")]
    [InlineData("-databse.3 x", "Did you mean \"-database.3\"?")]
    [InlineData("-port", "-port needs a value")]
    [InlineData("-port -1", "from 0 to 65535")]
    [InlineData("-port 1 --port 2", "given twice")]
    [InlineData("-web maybe", "true or false")]
    [InlineData("-max_message_size 4G", "from 4K to 1G")]
    [InlineData("-time_zone Mars", "must name a zone")]
    [InlineData("file:db", "-database.0 file:PATH")]
    [InlineData("-dbname.1 x", "Add -database.1")]
    [InlineData("-database.0 a -database.1 b", "-dbname.1 ALIAS")]
    [InlineData("-remote_open true", "List each database")]
    [InlineData("-tls true", "-tls_certificate")]
    [InlineData("-Djavax.net.ssl.keyStore=x", "keytool -importkeystore")]
    [InlineData("-tls_password x", "-tls_password_file")]
    public void Wrong_setting_says_what_to_do(string flags, string advice)
    {
        var failure = Assert.Throws<ToolException>(() => Plan(flags));
        Assert.Equal(ExitCode.Usage, failure.Code);
        Assert.Contains(advice, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Certificate_comes_with_its_chain_from_PEM_or_PFX()
    {
        var (leaf, middle) = (CertificateChain.Leaf, X509CertificateLoader.LoadCertificate(CertificateChain.Intermediate.RawData));
        var encryption = new PbeParameters(PbeEncryptionAlgorithm.Aes128Cbc, HashAlgorithmName.SHA256, 1);
        Write("chain", $"{leaf.ExportCertificatePem()}\n{middle.ExportCertificatePem()}");
        Write("key", leaf.GetECDsaPrivateKey()!.ExportEncryptedPkcs8PrivateKeyPem("open sesame", encryption));
        Write("password", "open sesame\n");
        Write("wrong", "hunter2");
        File.WriteAllBytes(In("pfx"), new X509Certificate2Collection { middle, leaf }.Export(X509ContentType.Pkcs12, "open sesame")!);
        string[][] sources = [["-tls_certificate", In("chain"), "-tls_key", In("key")], ["-tls_certificate", In("pfx")]];
        foreach (var source in sources)
        {
            var options = new ServerPlan(new([.. source, "-tls_password_file", In("password")], Folder)).Options;
            Assert.Equal((leaf.Thumbprint, true), (options.Certificate!.Thumbprint, options.Certificate.HasPrivateKey));
            Assert.Equal(middle.Thumbprint, Assert.Single(options.CertificateChain).Thumbprint);
            Assert.Contains(In("password"), options.ProtectedFiles);
            Assert.Throws<ToolException>(() => new ServerPlan(new([.. source, "-tls_password_file", In("wrong")], Folder)));
        }

        string In(string file) => Path.Combine(Folder, file);
    }

    private ServerPlan Plan(string flags) => new(new(flags.Split(' ', StringSplitOptions.RemoveEmptyEntries), Folder));
}
