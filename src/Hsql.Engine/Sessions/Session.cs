using System.Data;
using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Functions;
using Hsql.Engine.Statements;
using Hsql.Engine.Transactions;
using Hsql.Sql;

namespace Hsql.Engine.Sessions;

/// <summary>How a definition ran the first time.</summary>
/// <param name="FirstId">The id of the first object that it created.</param>
/// <param name="IsEditable">Whether it comes from a TEXT script, whose rows a person may have changed.</param>
internal sealed record Replay(int FirstId, bool IsEditable = false);

/// <inheritdoc/>
internal sealed class Session : ILocalSession
{
    private ReaderBuffers? _buffers;
    private TemporaryTables? _temporaryTables;
    private Func<string, string, Action, ValueTask>? _loginQueue;
    private bool _isDisposed;

    public Session(Database database, string user)
    {
        Database = database;
        User = user;
        Id = LoginId = database.NextSessionId();
        Transactions = new SessionTransactions(database, BeforeCommit);
        TableCalls = new TableCalls(this);
        Runner = new StatementRunner(this);
    }

    public long Id { get; }

    /// <summary>Tells its temporary tables from every other session's, and from those that it had before a CONNECT.</summary>
    public long LoginId { get; private set; }

    public DateTime ConnectedAtUtc { get; } = DateTime.UtcNow;

    public Database Database { get; }

    public SessionTransactions Transactions { get; }

    public StatementRunner Runner { get; }

    public TableCalls TableCalls { get; }

    public ReaderBuffers Buffers => _buffers ??= new ReaderBuffers();

    public TemporaryTables TemporaryTables => _temporaryTables ??= new TemporaryTables(Database);

    public string User { get; private set; }

    public string Schema { get; set; } = Catalogs.Schema.Public;

    /// <summary>SET MAXROWS; 0 is no limit.</summary>
    public int MaxRows { get; set; }

    public long LastIdentity { get; set; }

    /// <summary>Whether the connection string asked for read-only, which SQL cannot take back.</summary>
    public bool IsOpenedReadOnly { get; set; }

    /// <summary>Whether a server opened it for a client, who must not see the host's files.</summary>
    public bool IsRemote { get; init; }

    /// <inheritdoc cref="ConnectRequest.NeedsAdminPassword"/>
    public bool NeedsAdminPassword { get; init; }

    /// <inheritdoc cref="ConnectRequest.ProtectedFiles"/>
    public IReadOnlyList<string> ProtectedFiles { get; init; } = [];

    public string DatabaseName => ShowPath(Database.Name)!;

    /// <summary>Whether it is loading the database's own files, whose rows met the constraints when they were written.</summary>
    public bool IsLoading
    {
        get;
        init => (field, Transactions.IsCounted) = (value, !value);
    }

    /// <summary>Whether what it is loading is another engine's files.</summary>
    public bool IsImporting { get; init; }

    /// <summary>Whether it reads a changed TEXT source again. It waits for nobody, since a statement is waiting for it.</summary>
    public bool IsReloading { get; init; }

    /// <summary>Set while it runs a definition whose ids the script or log recorded.</summary>
    public Replay? Replay { get; set; }

    /// <summary>Called once, after the session has ended.</summary>
    public Action<Session>? Closed { get; init; }

    public bool ChecksReferences => Database.ChecksReferences && !IsImporting;

    public bool IsOpen => !_isDisposed && Database.IsOpen;

    public long TransactionId => Transactions.ExplicitId;

    public bool HasUncommittedChanges => Transactions.Current?.First is not null;

    public bool AutoCommit => Transactions.AutoCommit;

    public bool IsReadOnly => IsOpenedReadOnly || Transactions.IsReadOnly || Database.IsReadOnly;

    public bool IsDatabaseReadOnly => Database.IsReadOnly;

    public IsolationLevel Isolation => Transactions.Isolation;

    public IReadOnlyList<string> UnprotectedAdministrators
    {
        get
        {
            var catalog = Database.Commits.LatestCatalog;
            var open = catalog.Grantees.Values.Where(user => user is { IsUser: true, Password: null });
            return [.. open.Select(user => user.Name).Where(name => new Rights(catalog, name).IsAdmin)];
        }
    }

    public ICommand CreateCommand(string text) => new Command(this, text, SourcePosition.Start);

    public ICommand CreateCommand(string text, SourcePosition start) => new Command(this, text, start);

    public IReadOnlyList<SqlType> Prepare(ICommand command) => Runner.Prepare(((Command)command).Current);

    public void RefuseChanges() => IsOpenedReadOnly = true;

    public void QueueLogins(Func<string, string, Action, ValueTask> queue) => _loginQueue = queue;

    /// <summary>The full path of a file that SQL names. A remote session's stays below the database's folder.</summary>
    public string ResolveFile(string path) => IsRemote ? RemoteFiles.Resolve(Database, path, ProtectedFiles) : Path.GetFullPath(path);

    /// <summary>A path as SQL shows it: to a client, without the host's folders.</summary>
    public string? ShowPath(string? path) => IsRemote && Path.IsPathRooted(path) ? Path.GetFileName(path) : path;

    public void Begin(IsolationLevel level) => OpenTransactions().Begin(level);

    public ValueTask Commit(bool async) => OpenTransactions().Commit(async);

    public void Rollback() => Transactions.Rollback();

    public void Save(string name) => OpenTransactions().Save(name);

    public void RollbackTo(string name) => OpenTransactions().RollbackTo(name);

    public void Release(string name) => OpenTransactions().ReleaseSavepoint(name);

    public Grantee Authenticate(ConnectRequest request) =>
        request.IsHost ? Database.Commits.LatestCatalog.Grantees[Grantee.Dba] : Authenticate(request.User, request.Password);

    public async ValueTask<Grantee> Authenticate(ConnectStatement connect, Interrupt interrupt)
    {
        if (_loginQueue is null)
        {
            return Authenticate(connect.User, connect.Password);
        }

        Grantee? user = null;
        await _loginQueue(connect.User, connect.Password, () =>
        {
            interrupt.ThrowIfCancelled();
            user = Authenticate(connect.User, connect.Password);
        }).ConfigureAwait(false);
        return user!;
    }

    public Grantee Authenticate(string name, string password)
    {
        var catalog = Database.Commits.LatestCatalog;
        var user = catalog.Grantees.GetValueOrDefault(name) ?? catalog.Grantees.GetValueOrDefault(name.ToUpperInvariant());
        if (user is not { IsUser: true } || !(user.Password?.Matches(password) ?? (password.Length == 0 && MayLackPassword(user))))
        {
            if (user?.Password is null)
            {
                PasswordDigest.Pretend(password);
            }

            Database.Telemetry.LoginFailed(name);
            throw SqlError.AccessDenied.With($"Access is denied: user {name} does not exist, or the password is wrong.");
        }

        return user;

        bool MayLackPassword(Grantee user) => !NeedsAdminPassword || !new Rights(catalog, user.Name).IsAdmin;
    }

    /// <summary>Goes on as a user, in that user's initial schema and with empty temporary tables.</summary>
    public void Become(Grantee user)
    {
        (User, Schema) = (user.Name, user.InitialSchema ?? Database.Commits.LatestCatalog.DefaultSchema);
        if (_temporaryTables is not null)
        {
            _temporaryTables.DropAll();
            LoginId = Database.NextSessionId();
        }
    }

    public SqlValue TakeNextValue(Sequence sequence)
    {
        ThrowIfReadOnly();
        Transactions.NoteMoved(sequence.Counter);
        var value = sequence.Take();
        Database.Commits.NoteMoved(sequence.Counter);
        return value;
    }

    public void RequireAdmin(string action)
    {
        if (!new Rights(Database.Commits.LatestCatalog, User).IsAdmin)
        {
            throw SqlError.AccessDenied.With($"Access is denied: {action} needs the DBA role, which {User} lacks.");
        }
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
        if (Database.IsReadOnly && !IsLoading && !IsReloading)
        {
            throw SqlError.DatabaseReadOnly.With(Database.Import?.WhyReadOnly ?? $"The database {DatabaseName} is open read-only.");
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
            _temporaryTables?.DropAll();
            Database.Locks.UnlockAll(this);
            Closed?.Invoke(this);
        }
    }

    private void BeforeCommit(Transaction transaction)
    {
        if ((transaction.NeedsLog || transaction.External is not null) && !IsLoading && !IsReloading)
        {
            Database.Files?.BeforeWrite();
        }

        _temporaryTables?.BeforeCommit(transaction);
    }

    private SessionTransactions OpenTransactions()
    {
        ThrowIfClosed();
        return Transactions;
    }
}
