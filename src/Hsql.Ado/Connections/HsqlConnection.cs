using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;
using Transaction = System.Transactions.Transaction;

namespace Hsql.Ado;

/// <summary>A connection to an Hsql database, for one thread at a time. Opening one is cheap once its database is open.</summary>
public sealed class HsqlConnection : DbConnection
{
    private static readonly StateChangeEventArgs Opened = new(ConnectionState.Closed, ConnectionState.Open);
    private static readonly StateChangeEventArgs Closed = new(ConnectionState.Open, ConnectionState.Closed);

    private readonly List<HsqlDataReader> _readers = [];
    private HsqlDataSource? _dataSource;
    private ConnectionSettings _settings;
    private ConnectRequest? _request;
    private SessionGate? _gate;
    private Enlistment? _enlistment;

    /// <summary>Makes a closed connection with no connection string.</summary>
    public HsqlConnection()
        : this("")
    {
    }

    /// <summary>Makes a closed connection.</summary>
    public HsqlConnection(string? connectionString)
        : this(null, ConnectionSettings.Parse(connectionString ?? ""))
    {
    }

    internal HsqlConnection(HsqlDataSource? dataSource, ConnectionSettings settings)
    {
        _dataSource = dataSource;
        _settings = settings;
    }

    /// <inheritdoc/>
    [AllowNull]
    public override string ConnectionString
    {
        get => _settings.ConnectionString;
        set
        {
            if (State != ConnectionState.Closed)
            {
                throw new InvalidOperationException("The connection string cannot change while the connection is open.");
            }

            if (value != ConnectionString)
            {
                _settings = ConnectionSettings.Parse(value ?? "");
                _dataSource = null;
            }
        }
    }

    /// <summary>The name of the database: a file's name without its folder, the name after <c>mem:</c>, or an alias.</summary>
    public override string Database => RequestIfValid() switch
    {
        null => "",
        { IsOnServer: true, Name: var url } =>
            Uri.TryCreate(url, UriKind.Absolute, out var uri) ? Uri.UnescapeDataString(Path.GetFileName(uri.AbsolutePath)) : "",
        var local => local.IsFile ? Path.GetFileName(local.Name) : local.Name,
    };

    /// <inheritdoc/>
    public override string DataSource => _settings.DataSource;

    /// <summary>The version of Hsql.</summary>
    public override string ServerVersion => typeof(DatabaseEngine).Assembly.GetName().Version!.ToString(3);

    /// <summary>Open or Closed. SHUTDOWN and DISCONNECT close a connection too, and it can be opened again.</summary>
    public override ConnectionState State => _gate is { Session.IsOpen: true } ? ConnectionState.Open : ConnectionState.Closed;

    /// <inheritdoc/>
    public override bool CanCreateBatch => true;

    /// <summary>Whether closing the connection now would roll back any change.</summary>
    public bool HasUncommittedChanges => _gate is { Session: { IsOpen: true, HasUncommittedChanges: true } };

    internal int DefaultTimeout => _settings.CommandTimeout;

    internal EngineHost Host => _dataSource?.Host ?? EngineHost.Default;

    /// <summary>The database that it has open, or would open now.</summary>
    internal ConnectRequest Request => State == ConnectionState.Open ? _request! : _dataSource?.Request ?? _settings.ToRequest();

    /// <summary>The session that commands run on: the System.Transactions transaction's while the connection is in one.</summary>
    internal SessionGate Gate => ActiveEnlistment?.Gate ?? OwnGate;

    /// <inheritdoc/>
    protected override DbProviderFactory DbProviderFactory => HsqlFactory.Instance;

    private SessionGate OwnGate => _gate ?? throw new InvalidOperationException("The connection is not open.");

    private Enlistment? ActiveEnlistment => _enlistment is { IsOver: true } ? _enlistment = null : _enlistment;

    /// <inheritdoc/>
    public override void Open() => Open(async: false, default).Completed();

    /// <inheritdoc/>
    public override Task OpenAsync(CancellationToken cancellationToken) => Open(async: true, cancellationToken).AsTask();

    /// <summary>Closes the connection and its readers, and rolls back a transaction from <see cref="BeginTransaction()"/>.</summary>
    public override void Close() => Close(async: false).Completed();

    /// <inheritdoc cref="Close()"/>
    public override Task CloseAsync() => Close(async: true).AsTask();

    /// <inheritdoc/>
    public override async ValueTask DisposeAsync()
    {
        await CloseAsync().ConfigureAwait(false);
        await base.DisposeAsync().ConfigureAwait(false);
    }

    /// <summary>Not supported: a connection belongs to one database.</summary>
    public override void ChangeDatabase(string databaseName) =>
        throw new NotSupportedException("A connection belongs to one database. Open another connection.");

    /// <summary>Makes a command on this connection.</summary>
    public new HsqlCommand CreateCommand() => new(null, this);

    /// <summary>Makes a batch on this connection.</summary>
    public new HsqlBatch CreateBatch() => new(this);

    /// <summary>Starts a transaction at the session's isolation level. Every command on the connection joins it.</summary>
    public new HsqlTransaction BeginTransaction() => BeginTransaction(IsolationLevel.Unspecified);

    /// <summary>Starts a transaction. Every command on the connection joins it.</summary>
    public new HsqlTransaction BeginTransaction(IsolationLevel isolationLevel)
    {
        if (isolationLevel == IsolationLevel.Chaos || !Enum.IsDefined(isolationLevel))
        {
            throw new ArgumentOutOfRangeException(nameof(isolationLevel), isolationLevel, "Hsql has no such isolation level.");
        }

        using var pass = EnterOutsideTransaction();
        pass.Session.Begin(isolationLevel);
        return new(this, OwnGate, isolationLevel);
    }

    /// <summary>Joins a System.Transactions transaction, which the connection may be closed before the end of.</summary>
    public override void EnlistTransaction(Transaction? transaction)
    {
        var gate = OwnGate;
        if (transaction is null && _enlistment is { HasEnded: true })
        {
            _enlistment = null;
        }

        if (transaction != ActiveEnlistment?.Transaction)
        {
            EnterOutsideTransaction().Dispose();
            _enlistment = Enlistment.Join(Host, transaction!, _request!, gate);
        }
    }

    /// <inheritdoc/>
    public override DataTable GetSchema() => GetSchema(DbMetaDataCollectionNames.MetaDataCollections);

    /// <inheritdoc/>
    public override DataTable GetSchema(string collectionName) => GetSchema(collectionName, []);

    /// <inheritdoc/>
    public override DataTable GetSchema(string collectionName, string?[] restrictionValues) =>
        GetSchema(collectionName, restrictionValues, async: false, default).Completed();

    /// <inheritdoc/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The base class has these overloads.")]
    public override Task<DataTable> GetSchemaAsync(string collectionName, CancellationToken cancellationToken = default) =>
        GetSchemaAsync(collectionName, [], cancellationToken);

    /// <inheritdoc/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The base class has these overloads.")]
    public override Task<DataTable> GetSchemaAsync(
        string collectionName, string?[] restrictionValues, CancellationToken cancellationToken = default) =>
        GetSchema(collectionName, restrictionValues, async: true, cancellationToken).AsTask();

    /// <summary>Called inside the gate before each statement, so that none commits by itself after its transaction was aborted.</summary>
    internal void EnsureTransactionIsIntact() => _enlistment?.EnsureIntact();

    /// <summary>Null where nothing listens.</summary>
    internal CommandTelemetry.Run? StartObserving(CommandSource[] sources) => Host.Telemetry is { IsObserved: true } telemetry
        ? telemetry.Start(_request!.IsOnServer ? Database : _request.Name, _gate?.Session as IServerSession, sources)
        : null;

    internal void Track(HsqlDataReader reader) => _readers.Add(reader);

    internal void Forget(HsqlDataReader reader)
    {
        var index = _readers.Count - 1;
        while (_readers[index] != reader)
        {
            index--;
        }

        _readers.RemoveAt(index);
    }

    /// <inheritdoc/>
    protected override DbTransaction BeginDbTransaction(IsolationLevel isolationLevel) => BeginTransaction(isolationLevel);

    /// <inheritdoc/>
    protected override DbCommand CreateDbCommand() => CreateCommand();

    /// <inheritdoc/>
    protected override DbBatch CreateDbBatch() => CreateBatch();

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Close();
        }

        base.Dispose(disposing);
    }

    private async ValueTask Open(bool async, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (State == ConnectionState.Open)
        {
            throw new InvalidOperationException("The connection is already open.");
        }

        if (ConnectionString.Length == 0)
        {
            throw new InvalidOperationException("The connection string has not been set.");
        }

        Close();
        var ambient = _settings.Enlist ? Transaction.Current : null;
        var request = Request;
        _gate = new(await Host.Connect(request, async, cancellation).ConfigureAwait(false));
        _request = request;
        try
        {
            EnlistTransaction(ambient);
        }
        catch
        {
            await ReleaseSession(async).ConfigureAwait(false);
            throw;
        }

        OnStateChange(Opened);
    }

    private ConnectRequest? RequestIfValid()
    {
        try
        {
            return Request;
        }
        catch (Exception error) when (error is HsqlException or ObjectDisposedException)
        {
            // Open reports it.
            return null;
        }
    }

    private SessionGate.Pass EnterOutsideTransaction()
    {
        if (ActiveEnlistment is not null)
        {
            throw new InvalidOperationException("The connection is enlisted in a System.Transactions transaction that has not ended.");
        }

        return OwnGate.Session.TransactionId == 0
            ? OwnGate.Enter()
            : throw new InvalidOperationException("The connection already has a transaction. Use savepoints to nest work in it.");
    }

    private async ValueTask<DataTable> GetSchema(string collection, string?[]? restrictions, bool async, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var pass = Gate.Enter();
        return await SchemaCollections.Get(collection, restrictions ?? [], pass.Session, ServerVersion, async).ConfigureAwait(false);
    }

    internal async ValueTask Close(bool async)
    {
        if (_gate is null)
        {
            return;
        }

        try
        {
            while (_readers.Count > 0 && !(_enlistment?.Gate ?? _gate).IsBusy)
            {
                await _readers[^1].Close(runRest: true, closeConnection: false, async).ConfigureAwait(false);
            }
        }
        finally
        {
            while (_readers.Count > 0)
            {
                await _readers[^1].Close(runRest: false, closeConnection: false, async).ConfigureAwait(false);
            }

            await ReleaseSession(async).ConfigureAwait(false);
            OnStateChange(Closed);
        }
    }

    private ValueTask ReleaseSession(bool async)
    {
        var (gate, enlistment) = (_gate, _enlistment);
        (_gate, _enlistment) = (null, null);
        return gate is not null && enlistment?.TryAdopt(gate) != true ? gate.CloseSession(async) : default;
    }
}
