using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>A rule one level deeper. Every cycle of the grammar passes through one, so this is where recursion is bounded.</summary>
internal sealed class Nested<T>(Func<Parser<Token, T>> build) : Parser<Token, T>
{
    private Parser<Token, T>? _rule;

    public override bool TryParse(
        ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, [MaybeNullWhen(false)] out T result)
    {
        var context = (ParseContext)state.Configuration;
        context.Reach(++context.Depth);
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var parsed = (_rule ??= build()).TryParse(ref state, ref expecteds, out result);
        context.Depth--;
        return parsed;
    }
}
