using System.Diagnostics.CodeAnalysis;

namespace Hsql.Functions;

/// <summary>An aggregate that the host provides. Like the built-in ones, it never sees a NULL argument.</summary>
/// <param name="Name">The name, in upper case.</param>
/// <param name="Parameter">The type whose kind the argument is converted to.</param>
/// <param name="Result">The type of the result.</param>
/// <param name="Start">Makes the state of one group.</param>
[Experimental("HSQL001")]
public sealed record CustomAggregate(string Name, SqlType Parameter, SqlType Result, Func<IAggregateState> Start);

/// <summary>What a <see cref="CustomAggregate"/> has seen of one group.</summary>
[Experimental("HSQL001")]
public interface IAggregateState
{
    /// <summary>Takes one more value.</summary>
    void Add(in SqlValue value);

    /// <summary>The result so far: NULL or of the result's kind. More values may follow, in a window.</summary>
    SqlValue GetResult();
}
