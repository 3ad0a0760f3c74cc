using System.Diagnostics.CodeAnalysis;

namespace Hsql.Triggers;

/// <summary>A trigger handler that the host provides.</summary>
/// <param name="Name">The name after CALL, which matches in any case.</param>
/// <param name="Handler">The code to run.</param>
[Experimental("HSQL001")]
public sealed record TriggerRegistration(string Name, Action<TriggerEvent> Handler);
