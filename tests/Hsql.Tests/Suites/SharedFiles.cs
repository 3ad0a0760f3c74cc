namespace Hsql.Tests.Suites;

/// <summary>Finds the outside suites and data in the folder "shared" beside the checkout.</summary>
internal static class SharedFiles
{
    /// <summary>The full path of a shared file or folder. Where it is absent, a skippable test skips; with CI=true it fails.</summary>
    public static string Require(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(FindCheckout(), "..", "shared", relativePath));
        var exists = Path.Exists(path);
        var reason = $"../shared/{relativePath} is absent.";
        Assert.True(exists || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Skip.IfNot(exists, reason);
        return path;
    }

    public static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder.Parent is not null && !File.Exists(Path.Combine(folder.FullName, "Hsql.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
