using System.Data;
using Hsql.Engine;
using Hsql.Sql;

namespace Hsql.Ado;

/// <summary>A command's text and parameters, with the engine's parsed form of the text, which is kept from run to run.</summary>
internal sealed class CommandSource
{
    private HsqlParameterCollection? _parameters;
    private ParameterValues? _values;
    private ISession? _session;
    private ICommand? _statements;
    private QuerySummary? _summary;

    public string Text
    {
        get;
        set
        {
            if (field != value)
            {
                (field, _statements, _summary) = (value, null, null);
            }
        }
    } = "";

    public CommandType Type
    {
        get;
        set => (field, _statements) = value is CommandType.Text or CommandType.StoredProcedure
            ? (value, (ICommand?)null)
            : throw new ArgumentException($"Hsql has no {value} commands. Use CommandType.Text.", nameof(value));
    } = CommandType.Text;

    public QuerySummary Summary => _summary ??= QuerySummary.Of(Text);

    public HsqlParameterCollection Parameters => _parameters ??= new();

    /// <summary>The rows changed so far in this run, or -1 if no statement was of a kind that changes rows.</summary>
    public long RowsChanged { get; private set; } = -1;

    public static long Sum(long rows, long moreRows) => moreRows < 0 ? rows : Math.Max(rows, 0) + moreRows;

    /// <summary>Begins a run by fixing the parameters' values.</summary>
    public void Capture()
    {
        if (Text.Length == 0)
        {
            throw new InvalidOperationException("The command's text has not been set.");
        }

        RowsChanged = -1;
        if (_parameters is not null)
        {
            (_values ??= new()).Capture(_parameters.Items);
        }
    }

    /// <summary>The statements, positioned before the first.</summary>
    public ICommand Rewind(ISession session)
    {
        if (_statements is null || _session != session || Type != CommandType.Text)
        {
            _session = session;
            return _statements = session.CreateCommand(Type == CommandType.Text ? Text : ToCall());
        }

        _statements.Reset();
        return _statements;
    }

    public void Bind(ICommand statement, bool allowMissing)
    {
        if (_values is not null || statement.ParameterNames.Count > 0)
        {
            (_values ??= new()).Bind(statement, allowMissing);
        }
    }

    public void Count(long rowsChanged) => RowsChanged = Sum(RowsChanged, rowsChanged);

    // Dapper takes any text without a space for a procedure, so SHUTDOWN and the like arrive here, and run as they are.
    private string ToCall() => new Lexer(Text).Next() is { Kind: TokenKind.Word or TokenKind.QuotedName, Keyword: Keyword.None } name
        && name.Length == Text.Length
            ? $"CALL {Text}({string.Join(", ", Enumerable.Repeat("?", Parameters.Count))})"
            : Text;
}
