using System.Data;
using Hsql.Ado;
using Microsoft.Extensions.Hosting;

namespace Hsql.Manager.Database;

internal sealed record SessionState(string User, string Schema, bool AutoCommits, bool IsReadOnly, bool HasUncommittedChanges);

/// <summary>Something that the manager will not do, with the reason for the user.</summary>
internal sealed class RefusedException(string message) : Exception(message);

/// <summary>The connection of one browser tab. Its pieces of work take turns, away from the thread that draws the page.</summary>
internal sealed class Session(HsqlDataSource source, IHostApplicationLifetime host) : IAsyncDisposable
{
    private readonly HsqlConnection _connection = source.CreateConnection();
    private readonly SemaphoreSlim _turn = new(1);
    private readonly CancellationTokenSource _closing = CancellationTokenSource.CreateLinkedTokenSource(host.ApplicationStopping);
    private volatile CancellationTokenSource? _running;

    public event Action? Changed;

    /// <summary>The source without its folders, and without its properties, which may hold a password.</summary>
    public string Name => Path.GetFileName(_connection.DataSource.Split(';')[0].TrimEnd('/'));

    public SessionState State { get; private set; } = new("", "PUBLIC", AutoCommits: true, IsReadOnly: false, HasUncommittedChanges: false);

    public bool IsBusy => _running is not null;

    /// <summary>Whether an exception is one to show to the user, and not a fault of the manager.</summary>
    public static bool IsExpected(Exception error) =>
        error is HsqlException or RefusedException or OperationCanceledException or IOException;

    public static string Describe(Exception error) => error is OperationCanceledException ? "Cancelled." : error.Message;

    public async Task<T> Run<T>(Func<Link, Task<T>> work)
    {
        if (_closing.IsCancellationRequested)
        {
            throw new OperationCanceledException();
        }

        await _turn.WaitAsync(_closing.Token);
        using var running = CancellationTokenSource.CreateLinkedTokenSource(_closing.Token);
        try
        {
            _running = running;
            Changed?.Invoke();
            return await Task.Run(() => RunConnected(work, running.Token));
        }
        finally
        {
            _running = null;
            _turn.Release();
            Changed?.Invoke();
        }
    }

    public void Cancel()
    {
        try
        {
            _running?.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The work has just ended.
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _turn.WaitAsync();
        await _connection.DisposeAsync();
        _closing.Dispose();
    }

    private async Task<T> RunConnected<T>(Func<Link, Task<T>> work, CancellationToken cancellation)
    {
        if (_connection.State != ConnectionState.Open)
        {
            await Connect(cancellation);
        }

        try
        {
            return await work(new(_connection, cancellation));
        }
        finally
        {
            await Observe();
        }
    }

    private async Task Connect(CancellationToken cancellation)
    {
        if (State.HasUncommittedChanges)
        {
            State = State with { HasUncommittedChanges = false };
            throw new RefusedException("The connection was closed, and its uncommitted changes were rolled back.");
        }

        await _connection.CloseAsync();
        await _connection.OpenAsync(cancellation);
        if (!State.AutoCommits)
        {
            await new Link(_connection, cancellation).Execute("SET AUTOCOMMIT FALSE");
        }
    }

    private async Task Observe()
    {
        try
        {
            State = _connection.State == ConnectionState.Open ? await new Link(_connection, default).ReadState() : State;
        }
        catch (HsqlException)
        {
            // The work's own outcome matters more, and the next piece meets the same fault.
        }
    }
}
