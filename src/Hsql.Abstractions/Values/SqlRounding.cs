using System.Diagnostics.CodeAnalysis;

namespace Hsql;

/// <summary>Where a number goes when it loses digits.</summary>
[Experimental("HSQL001")]
public enum SqlRounding
{
    /// <summary>The digits are dropped.</summary>
    TowardZero,

    /// <summary>Toward negative infinity.</summary>
    Floor,

    /// <summary>Toward positive infinity.</summary>
    Ceiling,

    /// <summary>To the nearest, and a tie toward zero, as in division and CAST.</summary>
    HalfTowardZero,

    /// <summary>To the nearest, and a tie toward positive infinity, as in ROUND.</summary>
    HalfCeiling,

    /// <summary>To the nearest, and a tie to the even neighbour, as in .NET.</summary>
    HalfEven,

    /// <summary>To the nearest, and a tie away from zero.</summary>
    HalfAway,
}
