using System.Globalization;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>How much of each search to run: a seeded sample, unless the environment asks for more.</summary>
internal static class Effort
{
    /// <summary>The least number of power cuts.</summary>
    public static int Cuts => Read("HSQL_CUTS", 3000);

    /// <summary>How many times as many faults and flipped bytes as usual to try.</summary>
    public static int Faults => Read("HSQL_FAULTS", 1);

    /// <summary>All the items if there are at most <paramref name="count"/> times <see cref="Faults"/>, else so many of them.</summary>
    public static IEnumerable<T> Sample<T>(IEnumerable<T> items, int count, Random random) =>
        items.OrderBy(_ => random.Next()).Take(count * Faults);

    private static int Read(string variable, int usual) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
