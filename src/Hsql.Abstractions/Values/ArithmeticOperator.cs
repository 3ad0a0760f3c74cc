using System.Diagnostics.CodeAnalysis;

namespace Hsql;

/// <summary>The five arithmetic operators.</summary>
[Experimental("HSQL001")]
public enum ArithmeticOperator
{
    /// <summary>+</summary>
    Add,

    /// <summary>-</summary>
    Subtract,

    /// <summary>*</summary>
    Multiply,

    /// <summary>/</summary>
    Divide,

    /// <summary>The remainder, with the dividend's sign.</summary>
    Modulo,
}
