using Hsql.Ado;
using Hsql.Engine;
using Hsql.Sql;

namespace Hsql.Remote.Client;

/// <summary>One statement, cut from a command's text.</summary>
internal sealed record RemoteStatement(string Text, SourcePosition Start, string?[] ParameterNames)
{
    /// <summary>Whether this client could not parse it.</summary>
    public bool IsInDoubt { get; init; }

    public string Verb => new Lexer(Text).Next() is { Kind: TokenKind.Word } word ? word.GetName(Text) : "";

    public bool ChangesRows => IsChange(new Lexer(Text).Next());

    public static bool IsChange(in Token first) => first.Keyword is Keyword.Insert or Keyword.Update or Keyword.Delete or Keyword.Merge;
}

/// <summary>Cuts a text into statements here, so that each takes at most one round trip with its parameters.</summary>
internal sealed class RemoteCommand(RemoteSession session, string text) : ICommand
{
    private Lexer _rest = new(text);
    private StatementWindow? _window;
    private RemoteStatement? _current;
    private SqlValue[] _values = [];

    // Set once the text is known to be one statement, as most are.
    private RemoteStatement? _only = session.KnownStatements.GetValueOrDefault(text);
    private bool _hasStarted;

    // While it has statements, the current one is the last of them.
    private Pipeline? _pipeline;
    private bool _isHoldingBack;
    private bool _isOnHeldStatement;

    public IReadOnlyList<string?> ParameterNames => _isOnHeldStatement ? [] : Current.ParameterNames;

    public RemoteStatement Current => _current ?? throw new InvalidOperationException("The command is not on a statement.");

    public void Reset()
    {
        (_rest, _window, _current, _hasStarted, _isHoldingBack, _isOnHeldStatement) = (new(text), null, null, false, false, false);
        _pipeline?.Clear();
    }

    public bool MoveNext() => (_isOnHeldStatement = _pipeline is { IsEmpty: false }) || ReadNext();

    // Only in a transaction, where the caller still decides the fate of changes that ran before it asked for their results.
    public bool TryHoldBack()
    {
        if (_only is not null || _isOnHeldStatement || session is not NativeSession { TransactionId: not 0 } native
            || !Current.ChangesRows || !RemoteStatement.IsChange(Peek()) || !(_pipeline ??= new(native)).HasRoomFor(Current, _values))
        {
            return false;
        }

        var (statement, values, rest) = (Current, (SqlValue[])_values.Clone(), _rest);
        try
        {
            ReadNext();
        }
        catch (HsqlException)
        {
            // It fails again in its turn.
            (_rest, _window) = (rest, null);
            return false;
        }

        _pipeline.Add(statement, values);
        return _isHoldingBack = true;
    }

    public void SetParameter(int index, in SqlValue value) => _values[index] = value;

    public async ValueTask<StatementResult> Execute(Interrupt interrupt, bool async)
    {
        var (statement, isInTransaction) = (Current, session.TransactionId != 0);
        if (_isHoldingBack)
        {
            _isHoldingBack = false;
            _pipeline!.Add(statement, [.. _values]);
        }

        try
        {
            var running = _pipeline is { IsEmpty: false }
                ? _pipeline.Next(interrupt, async)
                : session.Run(statement, _values, interrupt, async);
            return await running.ConfigureAwait(false);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.ConnectionFailed
            && (isInTransaction ? statement.Verb == "COMMIT" : statement.Verb is not ("SELECT" or "WITH" or "VALUES" or "CALL" or "")))
        {
            throw RemoteSession.OutcomeUnknown(failure);
        }
    }

    public ValueTask ExecuteEach(ParameterRows rows, Interrupt interrupt, bool async) => session.RunEach(this, rows, interrupt, async);

    public IReadOnlyList<ResultColumn> Describe() => session.Describe(Current, _values, async: false).Completed();

    public ValueTask<IReadOnlyList<ResultColumn>> DescribeAsync() => session.Describe(Current, _values, async: true);

    public ValueTask CheckSyntax(bool async) => Current.IsInDoubt ? session.CheckSyntax(Current, async) : default;

    private bool ReadNext()
    {
        _current = _only is null ? Cut() : _hasStarted ? null : _only;
        if (!_hasStarted && _only is null && _current is not null && _window is null && Peek().Kind == TokenKind.End)
        {
            session.Remember(text, _only = _current);
        }

        _hasStarted = true;
        Array.Resize(ref _values, _current?.ParameterNames.Length ?? _values.Length);
        return _current is not null;
    }

    // The next token that is no semicolon, which the rest then starts with.
    private Token Peek()
    {
        var token = _rest.Next();
        while (token.Kind == TokenKind.Semicolon)
        {
            token = _rest.Next();
        }

        _rest = new(text, token.Start, token.Position);
        return token;
    }

    private RemoteStatement? Cut()
    {
        if (Peek().Kind == TokenKind.End)
        {
            return null;
        }

        var (start, window) = (_rest, _window ?? new(text, _rest, SqlLimits.MaxLength));
        try
        {
            window.Read(out var tokens);
            (_window, _rest) = (window.IsFinished ? null : window, window.Rest);
            return ToStatement(tokens);
        }
        catch (HsqlException failure) when (failure.Error != SqlError.LimitExceeded)
        {
            // The server may know SQL that this client does not, so it judges all up to the semicolon.
            List<Token> tokens = [start.Next()];
            while (tokens[^1].Kind is not (TokenKind.End or TokenKind.Semicolon or TokenKind.Error))
            {
                tokens.Add(tokens.Count < SqlLimits.MaxTokens ? start.Next() : throw failure.Error.With(failure.Message, failure));
            }

            if (tokens[^1].Kind == TokenKind.Error)
            {
                throw;
            }

            (_window, _rest) = (null, start);
            return ToStatement([.. tokens]) with { IsInDoubt = true };
        }
    }

    private RemoteStatement ToStatement(ReadOnlySpan<Token> tokens)
    {
        List<string?> names = [];
        foreach (var token in tokens)
        {
            if (token.Kind == TokenKind.Parameter)
            {
                names.Add(token.GetParameterName(text));
            }
        }

        return new(text[tokens[0].Start..tokens[^1].End], tokens[0].Position, [.. names]);
    }
}
