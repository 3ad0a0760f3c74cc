using Hsql.Ado;
using Hsql.Engine;

namespace Hsql.Remote.Client;

/// <summary>Statements that go to the server together, and the outcomes of those that have run before their turn.</summary>
internal sealed class Pipeline(NativeSession session)
{
    private const int MostStatements = 1024;
    private const int MostBytes = 256 << 10;

    private readonly Queue<(RemoteStatement Statement, SqlValue[] Values)> _unsent = new();
    private readonly Queue<StatementResult> _results = new();
    private HsqlException? _failure;
    private long _bytes;

    public bool IsEmpty => _unsent.Count == 0 && _results.Count == 0 && _failure is null;

    /// <summary>Whether a statement is small enough to share a request, so that no request grows past what a server takes.</summary>
    public bool HasRoomFor(RemoteStatement statement, SqlValue[] values) =>
        _unsent.Count + 1 < MostStatements && _bytes + SizeOf(statement, values) < MostBytes;

    public void Add(RemoteStatement statement, SqlValue[] values)
    {
        _unsent.Enqueue((statement, values));
        _bytes += SizeOf(statement, values);
    }

    /// <summary>The next statement's result. The server may answer only some of a request, and is then sent the rest again.</summary>
    public async ValueTask<StatementResult> Next(Interrupt interrupt, bool async)
    {
        if (_results.Count == 0 && _failure is null)
        {
            _failure = await session.RunSeveral(_unsent, _results, interrupt, async).ConfigureAwait(false);
            for (var answered = _results.Count; answered > 0; answered--)
            {
                _unsent.Dequeue();
            }

            _bytes = 0;
        }

        return _results.TryDequeue(out var result) ? result : throw _failure!;
    }

    public void Clear()
    {
        while (_results.TryDequeue(out var unread))
        {
            unread.Rows?.Close();
        }

        _unsent.Clear();
        (_failure, _bytes) = (null, 0);
    }

    private static long SizeOf(RemoteStatement statement, SqlValue[] values) => statement.Text.Length + values.Sum(
        value => value.Reference switch
        {
            string text => 3L * text.Length,
            byte[] bytes => bytes.Length,
            _ => sizeof(long),
        });
}
