using Hsql.Tests.Suites;
using Hsql.Tests.Support;

namespace Hsql.Tests.Docs;

/// <summary>Runs the blocks marked <c>sql</c> of each page of the manual, in order, as one <see cref="SqlScript"/>.</summary>
public sealed class ExampleTests
{
    private const string Opening = "```sql";
    private const string Closing = "```";

    private static readonly string Folder = Path.Combine(SharedFiles.FindCheckout(), "docs");

    public static TheoryData<string> Pages =>
    [
        .. Directory.GetFiles(Folder, "*.md").Where(path => File.ReadLines(path).Contains(Opening)).Select(path => Path.GetFileName(path)),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Examples_give_the_results_that_they_show(string page)
    {
        using var database = TestDatabase.InFiles();
        new SqlScript(page, [.. OnlyExamples(File.ReadLines(Path.Combine(Folder, page)))]).Run(database.Connect());
    }

    // Other lines become empty, so that a failure names the page's own line.
    private static IEnumerable<string> OnlyExamples(IEnumerable<string> lines)
    {
        var isInside = false;
        foreach (var line in lines)
        {
            isInside &= line != Closing;
            yield return isInside ? line : "";
            isInside |= line == Opening;
        }
    }
}
