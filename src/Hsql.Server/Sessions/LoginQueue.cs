using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Hsql.Ado;

namespace Hsql.Server.Sessions;

/// <summary>Slows guessing, however many connections guess at once, without slowing a login that has worked before.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore has no handle, and logins may still be waiting for it.")]
internal sealed class LoginQueue(TimeSpan patience)
{
    private const int MostProven = 10_000;
    private static readonly TimeSpan FailurePause = TimeSpan.FromMilliseconds(500);

    private readonly byte[] _secret = RandomNumberGenerator.GetBytes(32);
    private readonly ConcurrentDictionary<string, bool> _proven = new();
    private readonly SemaphoreSlim _turn = new(1);

    /// <param name="spelling">What tells these credentials from all others.</param>
    /// <param name="check">Throws AccessDenied if they are wrong.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public async ValueTask Admit(string spelling, Action check, CancellationToken cancellation)
    {
        var proof = Convert.ToHexString(HMACSHA256.HashData(_secret, Encoding.UTF8.GetBytes(spelling)));
        try
        {
            if (_proven.ContainsKey(proof))
            {
                check();
            }
            else
            {
                await CheckInTurn().ConfigureAwait(false);
            }

            if (_proven.Count >= MostProven)
            {
                _proven.Clear();
            }

            _proven[proof] = true;
        }
        catch (HsqlException failure) when (failure.Error == SqlError.AccessDenied)
        {
            _proven.TryRemove(proof, out _);
            await Task.Delay(FailurePause, cancellation).ConfigureAwait(false);
            throw;
        }

        // Checking a wrong password takes a processor for a fraction of a second.
        async ValueTask CheckInTurn()
        {
            var limit = patience > TimeSpan.Zero ? patience / 2 : Timeout.InfiniteTimeSpan;
            if (!await _turn.WaitAsync(limit, cancellation).ConfigureAwait(false))
            {
                throw SqlError.ConnectionFailed.With("The server is busy with other logins. Try again.");
            }

            try
            {
                check();
            }
            finally
            {
                _turn.Release();
            }
        }
    }
}
