namespace Hsql.Tests.Suites;

/// <summary>Finds the outside suites and data in the folder "shared" beside the checkout.</summary>
internal static class SharedFiles
{
    /// <summary>The full path of a shared file or folder. Where it is absent, a skippable test skips; with CI=true it fails.</summary>
    public static string Require(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(FindCheckout(), "..", "shared", relativePath));
        SkipUnless(Path.Exists(path), $"../shared/{relativePath} is absent.");
        return path;
    }

    /// <summary>Skips a test that lacks something from outside the checkout; with CI=true it fails.</summary>
    public static void SkipUnless(bool isPresent, string reason)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Skip.IfNot(isPresent, reason);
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
