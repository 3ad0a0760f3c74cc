using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Admits one caller at a time to a session. It belongs to no thread, so a pass can be held across an await.</summary>
internal sealed class SessionGate(ISession session)
{
    private const int Free = 0;
    private const int Entered = 1;
    private const int Seized = 2;

    private int _state;
    private volatile Interrupt? _running;

    public ISession Session { get; } = session;

    public bool IsBusy => Volatile.Read(ref _state) == Entered;

    public SessionGate EnsureIdle() => IsBusy ? throw InUse() : this;

    /// <summary>Admits the user's own call. Two of those at once are the user's mistake.</summary>
    public Pass Enter(Interrupt? interrupt = null)
    {
        if (Interlocked.CompareExchange(ref _state, Entered, Free) != Free)
        {
            EnterAfterSeizure();
        }

        _running = interrupt;
        return new(this);
    }

    /// <summary>Admits clean-up from any thread, after stopping the statement that is running.</summary>
    public Pass Seize()
    {
        var spinner = default(SpinWait);
        while (Interlocked.CompareExchange(ref _state, Seized, Free) != Free)
        {
            _running?.Cancel();
            spinner.SpinOnce();
        }

        return new(this);
    }

    /// <summary>The same. A server takes a while to stop a statement, which an async caller does not spin for.</summary>
    public async ValueTask<Pass> Seize(bool async)
    {
        while (async && Session is IServerSession && Volatile.Read(ref _state) != Free)
        {
            _running?.Cancel();
            await Task.Delay(1).ConfigureAwait(false);
        }

        return Seize();
    }

    public async ValueTask CloseSession(bool async)
    {
        using var pass = await Seize(async).ConfigureAwait(false);
        if (async)
        {
            await Session.CloseAsync().ConfigureAwait(false);
        }
        else
        {
            Session.Dispose();
        }
    }

    private static InvalidOperationException InUse() =>
        new("The connection is running another command. Await it first, or give each thread its own connection.");

    private void EnterAfterSeizure()
    {
        var spinner = default(SpinWait);
        while (Interlocked.CompareExchange(ref _state, Entered, Free) is var state and not Free)
        {
            if (state == Entered)
            {
                throw InUse();
            }

            spinner.SpinOnce();
        }
    }

    public readonly struct Pass(SessionGate gate) : IDisposable
    {
        public ISession Session => gate.Session;

        public void Dispose()
        {
            gate._running = null;
            Volatile.Write(ref gate._state, Free);
        }
    }
}
