using System.Diagnostics.CodeAnalysis;

namespace Hsql.Functions;

/// <summary>A function that SQL can call on one row's values.</summary>
/// <param name="Name">The name, in upper case.</param>
/// <param name="Resolve">Picks the overload for the arguments' types, or returns null where none fits.</param>
[Experimental("HSQL001")]
public sealed record ScalarFunction(string Name, Func<IReadOnlyList<SqlType>, FunctionOverload?> Resolve)
{
    /// <summary>For how long equal arguments give an equal result.</summary>
    public Volatility Volatility { get; init; }
}

/// <summary>A function for certain argument types.</summary>
/// <param name="Parameters">One type for each argument, which is converted to that type's kind before the call.</param>
/// <param name="Result">The type of the result. The body returns NULL or a value of its kind.</param>
/// <param name="Body">The computation.</param>
[Experimental("HSQL001")]
public sealed record FunctionOverload(IReadOnlyList<SqlType> Parameters, SqlType Result, FunctionBody Body)
{
    /// <summary>Whether the body sees NULL arguments. Otherwise any NULL argument gives NULL without a call.</summary>
    public bool AcceptsNull { get; init; }

    /// <summary>A quicker way to the same results for many rows, if there is one.</summary>
    public BatchFunctionBody? BatchBody { get; init; }
}

/// <summary>Computes a function's result. The context is null only for an immutable function.</summary>
[Experimental("HSQL001")]
public delegate SqlValue FunctionBody(ReadOnlySpan<SqlValue> arguments, IFunctionContext? context);

/// <summary>Computes a function's results for many rows, or returns false to leave them all to its <see cref="FunctionBody"/>.</summary>
/// <param name="arguments">A vector for each argument.</param>
/// <param name="count">The number of rows.</param>
/// <param name="result">Takes the results. Those that a NULL argument makes NULL are marked already.</param>
[Experimental("HSQL001")]
public delegate bool BatchFunctionBody(ReadOnlySpan<ColumnVector> arguments, int count, ColumnVector result);

/// <summary>For how long equal arguments give an equal result.</summary>
[Experimental("HSQL001")]
public enum Volatility
{
    /// <summary>For ever, so the planner may compute it.</summary>
    Immutable,

    /// <summary>During one statement, like CURRENT_TIMESTAMP.</summary>
    Stable,

    /// <summary>Not at all, like RAND.</summary>
    Volatile,
}
