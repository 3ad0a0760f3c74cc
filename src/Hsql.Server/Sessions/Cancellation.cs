using Hsql.Engine;

namespace Hsql.Server.Sessions;

/// <summary>Gives a cancellation to the request that it is meant for, though it may arrive before or after that.</summary>
internal sealed class Cancellation
{
    private readonly Lock _lock = new();
    private Interrupt? _running;
    private int _runningSequence;
    private int? _cancelledSequence;
    private bool _isAbandoned;

    /// <summary>Readies the interrupt of a request's statement.</summary>
    public void Start(Interrupt interrupt, int sequence = 0, int timeoutSeconds = 0)
    {
        lock (_lock)
        {
            interrupt.Reset(Math.Max(timeoutSeconds, 0));
            (_running, _runningSequence) = (interrupt, sequence);
            CancelIfAsked();
        }
    }

    public void Cancel(int sequence)
    {
        lock (_lock)
        {
            // Each comes on its own connection, so an older one may overtake a newer. The numbers wrap.
            _cancelledSequence = sequence - _cancelledSequence < 0 ? _cancelledSequence : sequence;
            CancelIfAsked();
        }
    }

    public void CancelAll()
    {
        lock (_lock)
        {
            _isAbandoned = true;
            CancelIfAsked();
        }
    }

    private void CancelIfAsked()
    {
        if (_isAbandoned || _cancelledSequence == _runningSequence)
        {
            _running?.Cancel();
        }
    }
}
