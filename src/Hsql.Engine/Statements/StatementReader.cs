using System.Runtime.InteropServices;
using Hsql.Ado;
using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <summary>Cuts a command's text into statements, looking each up in the plan cache before it resorts to the parser.</summary>
internal struct StatementReader(string text)
{
    private Lexer _lexer = new(text);

    // The tokens up to the next semicolon, while statements that no semicolon ends are being taken from them.
    private Token[]? _rest;
    private int _restStart;

    /// <summary>Reads up to and including the next semicolon or the end, numbering the parameters. Returns how many there are.</summary>
    public static int ReadToSemicolon(ref Lexer lexer, List<Token> tokens)
    {
        var parameters = 0;
        tokens.Clear();
        while (true)
        {
            var token = lexer.Next();
            tokens.Add(token.Kind == TokenKind.Parameter ? token with { ParameterIndex = parameters++ } : token);
            if (token.Kind is TokenKind.End or TokenKind.Semicolon or TokenKind.Error)
            {
                return parameters;
            }
        }
    }

    /// <summary>The next statement, or null at the end.</summary>
    public CommandStatement? Read(ReaderBuffers buffers, PlanCache cache)
    {
        if (_rest is not null)
        {
            return ReadFromRest();
        }

        int parameters;
        do
        {
            parameters = ReadToSemicolon(ref _lexer, buffers.Tokens);
        }
        while (buffers.Tokens[0].Kind == TokenKind.Semicolon);

        var tokens = CollectionsMarshal.AsSpan(buffers.Tokens);
        if (tokens[0].Kind == TokenKind.End)
        {
            return null;
        }

        if (ReadShared(tokens, parameters, buffers.Shape, cache) is { } shared)
        {
            return shared;
        }

        (_rest, _restStart) = (tokens.ToArray(), 0);
        buffers.Trim();
        return ReadFromRest();
    }

    private readonly CommandStatement? ReadShared(ReadOnlySpan<Token> tokens, int parameters, StatementShape shape, PlanCache cache)
    {
        try
        {
            if (!shape.TryBuild(text, tokens, parameters))
            {
                return null;
            }

            Statement? syntax = null;
            if (cache.Find(shape.Key) is not { } plans)
            {
                syntax = SqlParser.ParseStatement(text, CollectionsMarshal.AsSpan(shape.Tokens), out var used);
                if (used < shape.Tokens.Count || !CommandStatement.IsPlanned(syntax))
                {
                    return null;
                }

                plans = cache.Add(shape.Key, syntax);
            }

            return new(text, tokens[0], NamesIn(tokens, parameters), CollectionsMarshal.AsSpan(shape.Literals), plans, syntax);
        }
        catch (HsqlException)
        {
            // Parsing the text as written gives the error its place.
            return null;
        }
    }

    private CommandStatement ReadFromRest()
    {
        var tokens = _rest.AsSpan(_restStart);
        var syntax = SqlParser.ParseStatement(text, tokens, out var used);
        var parameters = 0;
        foreach (var token in tokens[..used])
        {
            parameters += token.Kind == TokenKind.Parameter ? 1 : 0;
        }

        // Each statement numbers its parameters from 0.
        for (var i = used; i < tokens.Length && parameters > 0; i++)
        {
            tokens[i] = tokens[i] with { ParameterIndex = tokens[i].ParameterIndex - parameters };
        }

        _restStart += used;
        _rest = tokens[used].Kind is TokenKind.End or TokenKind.Semicolon ? null : _rest;
        return new CommandStatement(syntax, NamesIn(tokens[..used], parameters));
    }

    private readonly string?[] NamesIn(ReadOnlySpan<Token> tokens, int count)
    {
        string?[] names = count == 0 ? [] : new string?[count];
        for (var i = 0; i < tokens.Length && count > 0; i++)
        {
            if (tokens[i].Kind == TokenKind.Parameter)
            {
                names[tokens[i].ParameterIndex] = tokens[i].GetParameterName(text);
            }
        }

        return names;
    }
}

/// <summary>The scratch space of <see cref="StatementReader"/>, which a session keeps from statement to statement.</summary>
internal sealed class ReaderBuffers
{
    public List<Token> Tokens { get; private set; } = [];

    public StatementShape Shape { get; } = new();

    public void Trim() => Tokens = Tokens.Capacity > 2 * StatementShape.MaxTokens ? [] : Tokens;
}
