namespace Hsql.Wal.Tests.Support;

internal static class Expect
{
    /// <summary>Checks the kind of an error, and words of its message.</summary>
    public static void Error(SqlError kind, Action action, params string[] words)
    {
        var error = Assert.Throws<HsqlException>(action);
        Assert.All(words, word => Assert.Contains(word, error.Message, StringComparison.Ordinal));
        Assert.Equal(kind, error.Error);
    }
}
