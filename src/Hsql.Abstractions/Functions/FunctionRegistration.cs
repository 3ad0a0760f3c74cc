using System.Diagnostics.CodeAnalysis;

namespace Hsql.Functions;

/// <summary>One overload of a scalar function that the host provides.</summary>
/// <param name="Name">The name as it was registered, which matches in any case.</param>
/// <param name="Overload">The signature and the body.</param>
/// <param name="Volatility">For how long equal arguments give an equal result.</param>
[Experimental("HSQL001")]
public sealed record FunctionRegistration(string Name, FunctionOverload Overload, Volatility Volatility);
