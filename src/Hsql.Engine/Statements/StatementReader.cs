using System.Runtime.InteropServices;
using Hsql.Ado;
using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <summary>Cuts a command's text into statements, looking each up in the plan cache before it resorts to the parser.</summary>
/// <param name="text">The text.</param>
/// <param name="start">Where it starts, for errors.</param>
/// <param name="maxLength">The most characters of a statement, where that is not the usual limit.</param>
internal struct StatementReader(string text, SourcePosition start, int? maxLength = null)
{
    private readonly int _maxLength = maxLength ?? SqlLimits.MaxLength;
    private Lexer _lexer = new(text, 0, start);

    // Set while statements that the plan cache does not serve are being read, up to the next semicolon.
    private StatementWindow? _window;
    private bool _isAtEnd;

    /// <summary>
    /// Reads up to and including the next semicolon or the end, numbering the parameters, but stops once there are too many tokens for
    /// the plan cache. Returns how many parameters there are.
    /// </summary>
    public static int ReadToSemicolon(ref Lexer lexer, List<Token> tokens)
    {
        var parameters = 0;
        tokens.Clear();
        while (true)
        {
            var token = lexer.Next();
            tokens.Add(token.Kind == TokenKind.Parameter ? token with { ParameterIndex = parameters++ } : token);
            if (token.Kind is TokenKind.End or TokenKind.Semicolon or TokenKind.Error || tokens.Count > StatementShape.MaxTokens)
            {
                return parameters;
            }
        }
    }

    /// <summary>The next statement, or null at the end.</summary>
    public CommandStatement? Read(ReaderBuffers buffers, PlanCache cache)
    {
        if (_window is not null)
        {
            return ReadFrom(_window);
        }

        if (_isAtEnd)
        {
            return null;
        }

        var isFirst = _lexer.Offset == 0 && start == SourcePosition.Start;
        if (isFirst && text.Length <= _maxLength && buffers.Recent.Match(text) is { } repeated)
        {
            _isAtEnd = true;
            return repeated;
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

        if (tokens[^1].End - tokens[0].Start <= _maxLength && ReadShared(tokens, parameters, buffers.Shape, cache) is { } shared)
        {
            _isAtEnd = _lexer.Offset == text.Length;
            if (isFirst && _isAtEnd && text.Length <= StatementTemplate.MaxLength && shared is { Plans: { WasFound: true } plans })
            {
                buffers.Recent.Add(plans.Template ??= new(text, tokens[0], shared, [.. buffers.Shape.Blanks]));
            }

            return shared;
        }

        return ReadFrom(new StatementWindow(text, new Lexer(text, tokens[0].Start, tokens[0].Position), _maxLength));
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

    private CommandStatement ReadFrom(StatementWindow window)
    {
        var syntax = window.Read(out var tokens);
        var parameters = 0;
        foreach (var token in tokens)
        {
            parameters += token.Kind == TokenKind.Parameter ? 1 : 0;
        }

        (_window, _lexer) = (window.IsFinished ? null : window, window.Rest);
        return new CommandStatement(syntax, NamesIn(tokens, parameters));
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
    public List<Token> Tokens { get; } = [];

    public StatementShape Shape { get; } = new();

    public RecentTemplates Recent { get; } = new();
}
