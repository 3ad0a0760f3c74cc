namespace Hsql.Storage.Testing;

/// <summary>One thing done to a subject. It does nothing where it makes no sense, so that shrinking may remove any other step.</summary>
/// <param name="Rule">The rule that an exception from it breaks.</param>
/// <param name="Text">Describes it.</param>
/// <param name="Run">Does it, and checks the outcome.</param>
internal sealed record Step<TSubject>(string Rule, Func<string> Text, Action<TSubject> Run)
{
    /// <summary>Steps that do less, for shrinking to try in its place.</summary>
    public IEnumerable<Step<TSubject>> Simpler { get; init; } = [];
}
