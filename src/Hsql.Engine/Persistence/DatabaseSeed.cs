namespace Hsql.Engine.Persistence;

/// <summary>What a new database starts with, before its first checkpoint.</summary>
/// <param name="Properties">Its properties.</param>
/// <param name="Fill">Gives it definitions and rows.</param>
/// <param name="Cancellation">Stops the filling.</param>
internal sealed record DatabaseSeed(
    IReadOnlyDictionary<string, string> Properties, Action<DatabaseLoader> Fill, CancellationToken Cancellation);
