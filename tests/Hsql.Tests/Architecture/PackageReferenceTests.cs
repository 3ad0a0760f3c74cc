using System.Xml.Linq;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Architecture;

/// <summary>Holds the packages under src/ to their layers. References are transitive.</summary>
public sealed class PackageReferenceTests
{
    private static readonly string[] Hosts = ["Hsql.Server", "Hsql.Manager", "Hsql.EntityFrameworkCore"];

    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["Hsql.Abstractions"] = [],
        ["Hsql.Sql"] = ["Hsql.Abstractions"],
        ["Hsql.Planner"] = ["Hsql.Sql"],
        ["Hsql.Engine"] = ["Hsql.Planner"],
        ["Hsql.Storage.Memory"] = ["Hsql.Abstractions"],
        ["Hsql.Storage.Cached"] = ["Hsql.Abstractions"],
        ["Hsql.Storage.Text"] = ["Hsql.Storage.Memory"],
        ["Hsql.Storage.Postgres"] = ["Hsql.Abstractions"],
        ["Hsql.Wal"] = ["Hsql.Abstractions"],
        ["Hsql.Ado"] = ["Hsql.Engine", "Hsql.Storage.Memory"],
        ["Hsql.Legacy"] = ["Hsql.Engine", "Hsql.Wal", "Hsql.Storage.Cached", "Hsql.Storage.Text"],
        ["Hsql.Remote"] = ["Hsql.Ado"],
        ["Hsql"] = ["Hsql.Ado", "Hsql.Storage.Cached", "Hsql.Storage.Text", "Hsql.Wal", "Hsql.Legacy", "Hsql.Remote"],
        ["Hsql.Storage.Testing"] = ["Hsql.Ado", "Hsql.Wal"],
        ["Hsql.Server"] = ["Hsql", "Hsql.Storage.Postgres", "Hsql.Storage.Testing"],
        ["Hsql.Manager"] = ["Hsql", "Hsql.Storage.Postgres", "Hsql.Storage.Testing"],
        ["Hsql.EntityFrameworkCore"] = ["Hsql", "Hsql.Storage.Postgres", "Hsql.Storage.Testing"],
        ["Hsql.Cli"] = Hosts,
    };

    private static readonly string Source = Path.Combine(SharedFiles.FindCheckout(), "src");

    public static TheoryData<string> Packages => [.. Directory.GetDirectories(Source).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Packages))]
    public void Package_references_only_the_layers_below_it(string package)
    {
        Assert.Contains(package, MayReference.Keys);
        var referenced = Includes(package, "ProjectReference").Select(path => Path.GetFileNameWithoutExtension(path.Replace('\\', '/')))
            .Concat(Includes(package, "PackageReference").Concat(Includes(package, "Reference")).Where(MayReference.ContainsKey));

        Assert.Empty(referenced.Except(Below(package)));
    }

    [Theory]
    [MemberData(nameof(Packages))]
    public void Package_shows_its_internals_to_no_other_package(string package)
    {
        Assert.All(Includes(package, "InternalsVisibleTo"), friend => Assert.EndsWith(".Tests", friend, StringComparison.Ordinal));
        var attributes = Directory.EnumerateFiles(Path.Combine(Source, package), "*.cs", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines)
            .Where(line => line.Contains("InternalsVisibleTo(", StringComparison.Ordinal));
        Assert.All(attributes, line => Assert.Contains(".Tests\"", line, StringComparison.Ordinal));
    }

    private static IEnumerable<string> Below(string package) =>
        MayReference[package].SelectMany(next => Below(next).Append(next)).Distinct();

    private static IEnumerable<string> Includes(string package, string item) =>
        new[] { Path.Combine(Source, package, $"{package}.csproj"), Path.Combine(Source, "Directory.Build.props") }
            .SelectMany(file => XDocument.Load(file).Descendants(item))
            .SelectMany(element => element.Attribute("Include")?.Value.Split(';') ?? []);
}
