using Hsql.Storage.Postgres.Tables;

namespace Hsql.Storage.Postgres.Columns;

/// <summary>A column on the server.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Type">The catalog's name of its base type, such as int4.</param>
internal sealed record RemoteColumn(string Name, string Type)
{
    // Lengths and precisions are stored with this added.
    private const int ModifierBias = 4;

    public string Quoted { get; } = Names.Quote(Name);

    public int Number { get; init; }

    /// <summary>Its own type as SQL, without the sizes that a cast would cut a value to.</summary>
    public string DeclaredType { get; init; } = Type;

    public int Modifier { get; init; } = -1;

    public bool IsNotNull { get; init; }

    public bool IsComputed { get; init; }

    public bool IsAlwaysIdentity { get; init; }

    /// <summary>Whether its collation takes only identical strings for equal.</summary>
    public bool IsDeterministic { get; init; }

    public string? Default { get; init; }

    /// <summary>The sequence of a serial or identity column, with its name as SQL.</summary>
    public (string Name, long Increment)? Sequence { get; init; }

    public int? Length => Type is "varchar" or "bpchar" && Modifier >= 0 ? Modifier - ModifierBias : null;

    /// <summary>A NUMERIC's sizes. The scale is eleven bits with a sign.</summary>
    public (int Precision, int Scale)? Digits => Type == "numeric" && Modifier >= 0
        ? ((Modifier - ModifierBias) >> 16, (((Modifier - ModifierBias) & 0x7FF) ^ 0x400) - 0x400)
        : null;

    /// <summary>The digits of a second that a time or timestamp keeps.</summary>
    public int FractionDigits => Modifier < 0 ? 6 : Modifier;
}
