namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

/// <summary>The reasons for a skip that several suites share.</summary>
internal static class Reasons
{
    public const string EfRefuses = "EF Core refuses this query with an error, before or after the provider's part.";
    public const string HsqlTranslates = "The test expects a failure, and Hsql gives the right answer. LinqMeaningTests checks it.";
    public const string ComparesObjects = "Hsql does not translate comparisons of tuples and anonymous objects.";
    public const string UnorderedFirst = "The expected result depends on which row First() meets without an order.";
}
