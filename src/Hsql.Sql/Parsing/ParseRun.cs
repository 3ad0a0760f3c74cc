using System.Runtime.ExceptionServices;
using Hsql.Ado;
using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>Runs a rule on tokens, and turns every way it can fail into an exception with a position.</summary>
/// <param name="rule">The rule.</param>
/// <param name="mayFollow">Whether the tokens after the rule's own are acceptable.</param>
/// <param name="ending">How an error names such tokens.</param>
internal sealed class ParseRun<T>(Parser<Token, T> rule, Guard mayFollow, string ending) : Parser<Token, (T Node, int Used)>
{
    // Holds SqlLimits.MaxDepth levels of the costliest rule several times over. Only the pages that get used are committed.
    private const int DeepStackSize = 32 << 20;

    public (T Node, int Used) Run(string text, ReadOnlySpan<Token> tokens)
    {
        try
        {
            return RunHere(text, tokens);
        }
        catch (InsufficientExecutionStackException)
        {
            return RunOnDeepStack(text, tokens.ToArray());
        }
    }

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out (T Node, int Used) result)
    {
        var all = new Lookahead(ref state);
        HsqlException unplaced;
        try
        {
            if (rule.TryParse(ref state, ref expecteds, out var node))
            {
                if (mayFollow(new Lookahead(ref state)))
                {
                    result = (node, (int)state.Location);
                    return true;
                }

                all.Context.Expect((int)state.Location, [ending]);
            }

            throw SyntaxErrors.Unexpected(all[all.Context.FailedAt], all.Context.Text, all.Context.Expected);
        }
        catch (HsqlException error) when (error.Line == 0)
        {
            unplaced = error;
        }

        // A rule refused what it had just read. Throwing in the handler would still be on top of the deep stack.
        throw all[Math.Max(0, (int)state.Location - 1)].Position.Error(unplaced.Error, unplaced.Message, unplaced.InnerException);
    }

    private (T Node, int Used) RunHere(string text, ReadOnlySpan<Token> tokens)
    {
        var end = new Token(TokenKind.End, Keyword.None, text.Length, 0, SourcePosition.Start);
        if (tokens is [.., var last])
        {
            var lexer = new Lexer(text, last.Start, last.Position);
            lexer.MoveTo(last.End);
            end = end with { Position = lexer.Position };
        }

        return this.Parse(tokens, new ParseContext(text, tokens.Length, end)).Value;
    }

    // What parses must not depend on the caller's stack: a stored definition has to parse again on whichever thread opens the database.
    private (T Node, int Used) RunOnDeepStack(string text, Token[] tokens)
    {
        (T, int) result = default;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, DeepStackSize) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Run()
        {
            try
            {
                result = RunHere(text, tokens);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error is InsufficientExecutionStackException
                    ? tokens[0].Position.Error(SqlError.LimitExceeded, "The statement is nested too deeply.")
                    : error);
            }
        }
    }
}
