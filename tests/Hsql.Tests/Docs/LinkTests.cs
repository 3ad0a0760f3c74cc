using System.Text.RegularExpressions;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Docs;

/// <summary>Follows the relative links of the READMEs and the manual.</summary>
public sealed partial class LinkTests
{
    private static readonly string Checkout = SharedFiles.FindCheckout();

    private static IEnumerable<string> Pages =>
    [
        .. Directory.GetFiles(Checkout, "*.md"),
        .. Directory.GetFiles(Path.Combine(Checkout, "docs"), "*.md"),
        .. Directory.GetDirectories(Path.Combine(Checkout, "src")).SelectMany(package => Directory.GetFiles(package, "*.md")),
    ];

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading()
    {
        var links = Pages.SelectMany(page => Link().Matches(ProseOf(page)).Select(link => (Page: page, Target: link.Groups[1].Value)))
            .Where(link => !link.Target.Contains("://", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(links);
        Assert.Empty(links.Where(link => !Resolves(link.Page, link.Target))
            .Select(link => $"{Path.GetRelativePath(Checkout, link.Page)}: {link.Target}"));
    }

    private static bool Resolves(string page, string target)
    {
        var parts = target.Split('#', 2);
        var path = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return parts.Length == 1 ? Path.Exists(path) : File.Exists(path) && AnchorsOf(path).Contains(parts[1]);
    }

    // As GitHub makes them: in lower case, without punctuation, and with hyphens for spaces.
    private static IEnumerable<string> AnchorsOf(string page) => Heading().Matches(ProseOf(page))
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    private static string ProseOf(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.+)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("^```.*?^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
