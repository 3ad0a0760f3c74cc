using System.Security.Cryptography;
using Hsql.Ado;
using Hsql.Tests.Maintenance;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Legacy;

/// <summary>A folder with the files of <see cref="UpgradeSample"/>.</summary>
public abstract class UpgradeTest : MaintenanceTest
{
    protected void WriteSample(int cachedRows = 2)
    {
        Directory.CreateDirectory(PathOf("rows"));
        UpgradeSample.Files(cachedRows).ToList().ForEach(file => File.WriteAllBytes(PathOf(file.Key), file.Value));
    }

    /// <summary>Everything below a folder, with each file's time and hash.</summary>
    protected List<string> Tree(string folder = "", bool withTimes = true) =>
    [
        .. new DirectoryInfo(PathOf(folder)).GetFileSystemInfos("*", SearchOption.AllDirectories)
            .Select(entry => Path.GetRelativePath(PathOf(folder), entry.FullName) + (entry is FileInfo
                ? $" {(withTimes ? entry.LastWriteTimeUtc.Ticks : 0)} {Hash(entry.FullName)}"
                : ""))
            .Order(StringComparer.Ordinal),
    ];

    protected HsqlDataSource InOwnEngine(TimeProvider? time = null)
    {
        var builder = new HsqlDataSourceBuilder($"Data Source={PathOf("db")}");
        builder.Composition.Services.AddSingleton(time ?? TimeProvider.System);
        return builder.Build();
    }

    private static string Hash(string path) => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)));
}
