using System.Collections.Immutable;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>What a power cut may leave at one moment.</summary>
/// <param name="States">The last commit that is known to be durable, and each one begun since.</param>
/// <param name="Backups">What the backup file may hold, with null for no file.</param>
/// <param name="Statement">What is running, for messages.</param>
internal sealed record Expectation(ImmutableList<Model> States, ImmutableList<Model?> Backups, string Statement)
{
    /// <summary>What the source files may show: the state at the last checkpoint, and each one begun since.</summary>
    public ImmutableList<Model> Published { get; init; } = States;

    public Model Match(string contents)
    {
        var match = States.FindLast(state => state.Describe() == contents);
        if (match is null)
        {
            Assert.Fail($"Found\n{contents}\nbut expected\n{string.Join("\nor\n", States.Select(state => state.Describe()))}");
        }

        return match;
    }
}
