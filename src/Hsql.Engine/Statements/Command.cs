using Hsql.Ado;
using Hsql.Engine.Sessions;
using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <inheritdoc/>
internal sealed class Command(Session session, string text, SourcePosition start) : ICommand
{
    // A long script is seldom run twice, so its statements are read anew rather than kept.
    private const int MaxKeptStatements = 256;

    private StatementReader _reader = new(text, start);
    private CommandStatement? _first;
    private List<CommandStatement>? _later;
    private CommandStatement? _current;
    private int _read;
    private int _next;
    private bool _isAtEnd;
    private bool _mustReread;

    public IReadOnlyList<string?> ParameterNames => Current.ParameterNames;

    public CommandStatement Current => _current ?? throw new InvalidOperationException("The command is not on a statement.");

    public void Reset()
    {
        _next = 0;
        _current = null;
        if (_mustReread)
        {
            (_reader, _later, _read, _isAtEnd, _mustReread) = (new StatementReader(text, start), null, 0, false, false);
        }
    }

    public bool MoveNext()
    {
        _current = _next < _read ? (_next == 0 ? _first : _later![_next - 1]) : _isAtEnd ? null : ReadNext();
        _next++;
        return _current is not null;
    }

    public void SetParameter(int index, in SqlValue value) => Current.Parameters[index] = value;

    public ValueTask<StatementResult> Execute(Interrupt interrupt, bool async) => session.Runner.Run(Current, interrupt, async);

    public IReadOnlyList<ResultColumn> Describe() => session.Runner.Describe(Current);

    private CommandStatement? ReadNext()
    {
        CommandStatement? statement;
        try
        {
            statement = _reader.Read(session.Buffers, session.Database.Plans);
        }
        catch (Exception failure)
        {
            _isAtEnd = _mustReread = true;
            if (failure is HsqlException)
            {
                throw;
            }

            throw Failures.Translate(failure);
        }

        if (statement is null)
        {
            _isAtEnd = true;
        }
        else if (++_read == 1)
        {
            _first = statement;
        }
        else if (_read <= MaxKeptStatements)
        {
            (_later ??= []).Add(statement);
        }
        else
        {
            _mustReread = true;
        }

        return statement;
    }
}
