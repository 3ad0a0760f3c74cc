using System.Diagnostics.CodeAnalysis;
using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>A rule whose result goes through a function.</summary>
/// <remarks>
/// Pidgin's Select, and all that is built on it, calls a generic virtual method. Native AOT compiles that for every pair of a rule
/// and a result type in the grammar, which makes a program several times larger.
/// </remarks>
internal sealed class Converted<T, TResult>(Parser<Token, T> rule, Func<T, TResult> convert) : Parser<Token, TResult>
{
    public override bool TryParse(
        ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, [MaybeNullWhen(false)] out TResult result)
    {
        if (!rule.TryParse(ref state, ref expecteds, out var value))
        {
            result = default;
            return false;
        }

        result = convert(value);
        return true;
    }
}
