using System.Data;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Metadata;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Sessions;

/// <summary>How a definition ran the first time.</summary>
/// <param name="FirstId">The id of the first object that it created.</param>
/// <param name="IsEditable">Whether it comes from a TEXT script, whose rows a person may have changed.</param>
internal sealed record Replay(int FirstId, bool IsEditable = false);

/// <inheritdoc/>
internal sealed class Session : ISession
{
    private ReaderBuffers? _buffers;
    private bool _isDisposed;

    public Session(Database database, string user)
    {
        Database = database;
        User = user;
        Transactions = new SessionTransactions(database);
        Runner = new StatementRunner(this);
    }

    public Database Database { get; }

    public SessionTransactions Transactions { get; }

    public StatementRunner Runner { get; }

    public ReaderBuffers Buffers => _buffers ??= new ReaderBuffers();

    public string User { get; }

    public string Schema { get; set; } = Catalog.DefaultSchema;

    public long LastIdentity { get; set; }

    /// <summary>Whether the connection string asked for read-only, which SQL cannot take back.</summary>
    public bool IsOpenedReadOnly { get; init; }

    /// <summary>Whether it is loading the database's own files, whose rows met the constraints when they were written.</summary>
    public bool IsLoading { get; init; }

    /// <summary>Set while it runs a definition whose ids the script or log recorded.</summary>
    public Replay? Replay { get; set; }

    /// <summary>Called once, after the session has ended.</summary>
    public Action? Closed { get; init; }

    public bool ChecksReferences => Database.ChecksReferences;

    public bool IsOpen => !_isDisposed && Database.IsOpen;

    public long TransactionId => Transactions.ExplicitId;

    public bool HasUncommittedChanges => Transactions.Current?.First is not null;

    public ICommand CreateCommand(string text) => new Command(this, text);

    public void Begin(IsolationLevel level) => OpenTransactions().Begin(level);

    public ValueTask Commit(bool async) => OpenTransactions().Commit(async);

    public void Rollback() => Transactions.Rollback();

    public void Save(string name) => OpenTransactions().Save(name);

    public void RollbackTo(string name) => OpenTransactions().RollbackTo(name);

    public void Release(string name) => OpenTransactions().ReleaseSavepoint(name);

    public IReadOnlyList<TableInfo> GetTables()
    {
        var catalog = OpenTransactions().CurrentCatalog;
        return [.. catalog.Tables.Select(table => TableDescriber.Describe(table, catalog))];
    }

    public void ThrowIfClosed()
    {
        Database.ThrowIfClosed();
        if (_isDisposed)
        {
            throw SqlError.ConnectionClosed.With("The connection is closed.");
        }
    }

    public void ThrowIfReadOnly()
    {
        if (Database.IsReadOnly && !IsLoading)
        {
            throw SqlError.DatabaseReadOnly.With($"The database {Database.Name} is open read-only.");
        }

        if (IsOpenedReadOnly || Transactions.IsReadOnly)
        {
            throw SqlError.DatabaseReadOnly.With($"This {(IsOpenedReadOnly ? "connection" : "transaction")} is read-only.");
        }
    }

    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            Transactions.Close();
            Closed?.Invoke();
        }
    }

    private SessionTransactions OpenTransactions()
    {
        ThrowIfClosed();
        return Transactions;
    }
}
