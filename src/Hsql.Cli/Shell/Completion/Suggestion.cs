namespace Hsql.Cli.Shell.Completion;

/// <summary>A way to complete a word.</summary>
/// <param name="Name">What the typed letters are compared with.</param>
/// <param name="Text">What replaces them.</param>
/// <param name="Kind">What it is, in a word or two.</param>
internal sealed record Suggestion(string Name, string Text, string Kind);
