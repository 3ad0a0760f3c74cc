namespace Hsql.Server.Sessions;

/// <summary>What stands in for a connection over HTTP: a session's requests in flight, and its time limit while there are none.</summary>
internal sealed class HttpPresence(Deadline idleness) : IDisposable
{
    public const string Idle = "It was idle for too long.";

    // A driver has one request in flight, besides those that close cursors.
    private const int MostRequests = 1024;

    private readonly Lock _lock = new();
    private int _requests;
    private bool _hasLargeRequest;

    /// <summary>Only one request at a time may be large, so a session holds no more memory than it would on a socket.</summary>
    public bool TryEnter(bool isLarge)
    {
        lock (_lock)
        {
            if (_requests >= MostRequests || (isLarge && _hasLargeRequest))
            {
                return false;
            }

            (_requests, _hasLargeRequest) = (_requests + 1, _hasLargeRequest || isLarge);
            idleness.Clear();
            return true;
        }
    }

    public void Leave(bool wasLarge, TimeSpan idleLimit)
    {
        lock (_lock)
        {
            _hasLargeRequest &= !wasLarge;
            if (--_requests == 0)
            {
                idleness.Set(idleLimit, Idle);
            }
        }
    }

    public void Dispose() => idleness.Dispose();
}
