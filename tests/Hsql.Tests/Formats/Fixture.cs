using System.Globalization;
using System.Reflection;
using Hsql.Ado;
using Hsql.Tests.Suites;
using Hsql.Tests.Support;

namespace Hsql.Tests.Formats;

/// <summary>A database as some release stored it. <c>N-name.sql</c> made it, and <c>N/name/</c> has a folder for each state.</summary>
internal sealed record Fixture(int Number, string Name)
{
    public const string Database = "db";
    public const string Backup = "backup";

    // What comes before it makes the database, and what follows tests it.
    private const string Crash = "SHUTDOWN IMMEDIATELY;";

    private static readonly string[] PackagesWithFormats = ["Hsql.Wal", "Hsql.Storage.Cached", "Hsql.Storage.Text"];

    public static string Root { get; } = Path.Combine(SharedFiles.FindCheckout(), "tests", "Hsql.Tests", "Formats");

    public static IEnumerable<Fixture> All =>
        from path in Directory.GetFiles(Root, "*-*.sql").Order(StringComparer.Ordinal)
        let parts = Path.GetFileNameWithoutExtension(path).Split('-', 2)
        select new Fixture(int.Parse(parts[0], CultureInfo.InvariantCulture), parts[1]);

    /// <summary>The constants that number today's formats.</summary>
    public static IEnumerable<string> PresentVersions =>
        (from type in PackagesWithFormats.SelectMany(package => Assembly.Load(package).GetTypes())
         let constant = type.GetField("Version", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
         where constant is { IsLiteral: true } && !type.IsEnum
         select $"{type.Name} {constant.GetRawConstantValue()}").Order(StringComparer.Ordinal);

    public string Folder => Path.Combine(FolderOf(Number), Name);

    public string ExpectedFile => Path.Combine(Folder, "expected.txt");

    public SqlScript Making => new(SqlName, [.. Sql.TakeWhile(line => line != Crash)]);

    /// <summary>The lines above it are blanked, so that a failure gives the right number.</summary>
    public SqlScript Use => new(SqlName, [.. Sql.TakeWhile(line => line != Crash).Append(Crash).Select(_ => ""), .. AfterCrash]);

    private string SqlName => $"{Number}-{Name}.sql";

    private string[] Sql => File.ReadAllLines(Path.Combine(Root, SqlName));

    private IEnumerable<string> AfterCrash => Sql.SkipWhile(line => line != Crash).Skip(1);

    public static string FolderOf(int number) => Path.Combine(Root, $"{number}");

    public static string VersionsFileOf(int number) => Path.Combine(FolderOf(number), "versions.txt");

    /// <summary>The database in a folder, with the host's code that fixtures name. KEEPER is an administrator without a password.</summary>
    public static HsqlDataSource SourceIn(string folder, string user = "KEEPER")
    {
        var builder = new HsqlDataSourceBuilder($"Data Source={Path.Combine(folder, Database)};User ID={user}");
        builder.Composition
            .AddFunction("acme.Util.twice", (int number) => number * 2, isDeterministic: true)
            .AddTrigger("shout", e => e.NewRow!.Set("name", e.NewRow.Get<string>("name").ToUpperInvariant()))
            .AddTrigger("ignore", _ => { });
        return builder.Build();
    }

    public static void Copy(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }
    }
}
