namespace Hsql.EntityFrameworkCore.ValueGeneration;

/// <summary>What the user asked for, on a property or the model.</summary>
/// <param name="IsHiLo">Whether the client takes blocks, or the column's default takes single values.</param>
/// <param name="Name">The sequence, unless it is to have the usual name.</param>
/// <param name="Schema">Its schema, unless that is the model's default.</param>
internal sealed record SequenceChoice(bool IsHiLo, string? Name, string? Schema)
{
    /// <summary>The annotation that holds it until the model is finished. No snapshot has it.</summary>
    public const string Annotation = "Hsql:SequenceChoice";
}
