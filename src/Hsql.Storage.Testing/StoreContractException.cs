namespace Hsql.Storage.Testing;

/// <summary>A store or a source broke a rule. The message says which, how, and in which case.</summary>
public sealed class StoreContractException : Exception
{
    internal StoreContractException(string rule, string finding, string? example = null, Exception? cause = null)
        : base($"Broken rule: {rule}\n{finding}{(example is null ? "" : $"\n{example}")}", cause) => (Rule, Finding) = (rule, finding);

    /// <summary>The rule, as a sentence.</summary>
    public string Rule { get; }

    internal string Finding { get; }

    /// <summary>A finding as it is, and any other exception as a breach of the rule that was being checked.</summary>
    internal static StoreContractException From(Exception failure, string rule) =>
        failure as StoreContractException ?? new(rule, $"It threw {failure.GetType().Name}: {failure.Message}", null, failure);

    internal static void Require(bool holds, string rule, Func<string> finding)
    {
        if (!holds)
        {
            throw new StoreContractException(rule, finding());
        }
    }

    internal static void RequireEqual<T>(IReadOnlyList<T> expected, IReadOnlyList<T> actual, string rule, string what) =>
        Require(expected.SequenceEqual(actual), rule, () =>
        {
            var from = Math.Max(expected.Zip(actual).TakeWhile(pair => Equals(pair.First, pair.Second)).Count() - 2, 0);
            return $"Expected {what} {Words.List(expected, from)}, but got {Words.List(actual, from)}.";
        });
}
