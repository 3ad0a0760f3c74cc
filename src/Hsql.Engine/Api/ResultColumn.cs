using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>
/// A column of a result. What it says holds for the result, not just for the table: an outer join makes a column nullable.
/// </summary>
/// <param name="Name">The alias, or else the column's name.</param>
/// <param name="Type">The type.</param>
[Experimental("HSQL001")]
public sealed record ResultColumn(string Name, SqlType Type)
{
    /// <summary>False where no row can have NULL here.</summary>
    public bool IsNullable { get; init; } = true;

    /// <summary>Whether this is one of the columns that together tell the result's rows apart.</summary>
    public bool IsKey { get; init; }

    /// <summary>Whether the values come from an identity column.</summary>
    public bool IsIdentity { get; init; }

    /// <summary>Whether the values come from a column that only the database sets: one that is GENERATED ALWAYS.</summary>
    public bool IsGenerated { get; init; }

    /// <summary>Whether every value fits the type's declared size.</summary>
    public bool IsSizeEnforced { get; init; }

    /// <summary>The schema of the table that the values come from unchanged, if they do.</summary>
    public string? BaseSchema { get; init; }

    /// <summary>The table that the values come from unchanged, if they do.</summary>
    public string? BaseTable { get; init; }

    /// <summary>The column that the values come from unchanged, if they do.</summary>
    public string? BaseColumn { get; init; }
}
