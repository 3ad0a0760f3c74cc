using Hsql.Sql;

namespace Hsql.Cli.Transfer.Model;

/// <summary>What an engine makes of a name without quotes.</summary>
internal enum Folding
{
    Upper,
    Lower,

    /// <summary>It keeps the spelling and ignores case, with quotes or without.</summary>
    None,
}

/// <summary>An engine's rules for names.</summary>
/// <param name="Folding">What becomes of a name without quotes.</param>
/// <param name="DefaultSchema">The schema of an unqualified name; null for a target that has no schemas.</param>
internal sealed record Naming(Folding Folding, string? DefaultSchema)
{
    public static Naming Hsql { get; } = new(Folding.Upper, "PUBLIC");

    /// <summary>The most bytes of a name, in UTF-8.</summary>
    public int MaxBytes { get; init; } = int.MaxValue;

    /// <summary>Whether a name may hold any character, NUL and half a surrogate pair included.</summary>
    public bool TakesAnyCharacter { get; init; } = true;

    /// <summary>What no name may start with, in any case.</summary>
    public string? ReservedPrefix { get; init; }

    /// <summary>The names that no column may have.</summary>
    public IReadOnlyList<string> ReservedNames { get; init; } = [];

    public StringComparer Comparer => Folding == Folding.None ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>What a message calls an object.</summary>
    public string Describe(QualifiedName name) => name.Schema == DefaultSchema ? name.Name : $"{name.Schema}.{name.Name}";

    public string Fold(string name) => Folding switch
    {
        Folding.Upper => name.ToUpperInvariant(),
        Folding.Lower => name.ToLowerInvariant(),
        _ => name,
    };

    public bool WorksUnquoted(string name) => name is [var first, ..] && (char.IsLetter(first) || first == '_')
        && name.All(character => char.IsLetterOrDigit(character) || character is '_' or '$') && Fold(name) == name;
}
