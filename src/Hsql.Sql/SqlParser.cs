using System.Runtime.InteropServices;
using Hsql.Sql.Grammar;
using Hsql.Sql.Parsing;

namespace Hsql.Sql;

/// <summary>Parses SQL. Bad input gives an <see cref="Ado.HsqlException"/> with its line and column.</summary>
/// <remarks>Given only a text, the parser numbers its parameters from 0: each <c>?</c> and each new name takes the next index.</remarks>
public static class SqlParser
{
    private static ParseRun<Statement> StatementRun => field ??= new(Statements.Statement, Statements.Ends, "the end of the statement");

    private static ParseRun<Expression> ExpressionRun => field ??=
        new(Expressions.Expression, ahead => ahead.Kind(0) == TokenKind.End, "the end of the expression");

    /// <summary>Parses every statement of a text. The semicolons between them are optional.</summary>
    /// <remarks>The whole text is held, whatever its size. <see cref="ScriptSplitter"/> reads a script in bounded memory.</remarks>
    public static IReadOnlyList<Statement> ParseScript(string text)
    {
        var statements = new List<Statement>();
        for (var tokens = SkipSemicolons(Tokenize(text, isScript: true)); tokens[0].Kind != TokenKind.End;)
        {
            statements.Add(ParseStatement(text, tokens, out var used));
            tokens = SkipSemicolons(tokens[used..]);
        }

        return statements;
    }

    /// <summary>Parses a text that is one statement.</summary>
    public static Statement ParseStatement(string text)
    {
        var tokens = SkipSemicolons(Tokenize(text));
        var statement = ParseStatement(text, tokens, out var used);
        var next = SkipSemicolons(tokens[used..])[0];
        return next.Kind == TokenKind.End ? statement : throw SyntaxErrors.Unexpected(next, text, ["the end of the text"]);
    }

    /// <summary>Parses a text that is one expression.</summary>
    public static Expression ParseExpression(string text) => ExpressionRun.Run(text, Tokenize(text)).Node;

    /// <summary>Parses the first statement of some tokens. What follows it must be their end, a semicolon or another statement.</summary>
    /// <param name="text">The text that the tokens point into.</param>
    /// <param name="tokens">The tokens, with or without a final Semicolon or End. The caller numbers the parameters, and may make one of
    /// any literal that is a whole operand. So it may after DATE, TIME and TIMESTAMP, unless <see cref="Token.HasTimeZone"/>.</param>
    /// <param name="used">How many tokens the statement has, without its semicolon.</param>
    public static Statement ParseStatement(string text, ReadOnlySpan<Token> tokens, out int used)
    {
        ArgumentNullException.ThrowIfNull(text);
        (var statement, used) = StatementRun.Run(text, tokens);

        // What follows nested statements looks like one more of them, but would run outside the new schema.
        return statement is CreateSchemaStatement { Statements.Count: > 0 } && tokens[used..] is [{ Kind: TokenKind.Word } next, ..]
            ? throw next.Position.Error(SqlError.UnexpectedToken, $"Unexpected {next.GetName(text)}: expected ';' to end CREATE SCHEMA.")
            : statement;
    }

    private static ReadOnlySpan<Token> SkipSemicolons(ReadOnlySpan<Token> tokens)
    {
        while (tokens[0].Kind == TokenKind.Semicolon)
        {
            tokens = tokens[1..];
        }

        return tokens;
    }

    private static ReadOnlySpan<Token> Tokenize(string text, bool isScript = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        var tokens = new List<Token>();
        var indexes = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var parameters = 0;
        var lexer = new Lexer(text);
        do
        {
            var token = lexer.Next();
            if (token.Kind == TokenKind.Parameter)
            {
                var name = token.GetParameterName(text);
                token = token with { ParameterIndex = name is null || indexes.TryAdd(name, parameters) ? parameters++ : indexes[name] };
            }

            tokens.Add(token);
            if (!isScript && (tokens.Count > SqlLimits.MaxTokens || token.End > SqlLimits.MaxLength))
            {
                throw SqlLimits.TooLarge(tokens[0].Position);
            }
        }
        while (tokens[^1].Kind != TokenKind.End);

        return CollectionsMarshal.AsSpan(tokens);
    }
}
