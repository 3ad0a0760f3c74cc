using System.Diagnostics;
using System.Net.Sockets;

namespace Hsql.Server.Transport;

/// <summary>Lets a thread poll for its client's next request, since waking it would take longer than most statements.</summary>
internal sealed class Lookout
{
    private static readonly TimeSpan Patience = TimeSpan.FromMicroseconds(100);

    // Polling keeps a processor busy, and clients on this machine need the others.
    private static readonly int MostBrisk = Environment.ProcessorCount / 2;

    private int _waiting;

    /// <summary>Whether a wait that began then was short enough to have been worth polling.</summary>
    public static bool WasShort(long started) => Stopwatch.GetElapsedTime(started) < Patience * 4;

    /// <summary>Reads for a client whose last wait was short. It polls first, unless many such clients keep the processors busy.</summary>
    public int Receive(Socket socket, Span<byte> buffer, long started)
    {
        Interlocked.Increment(ref _waiting);
        try
        {
            while (Volatile.Read(ref _waiting) <= MostBrisk && !socket.Poll(0, SelectMode.SelectRead)
                && Stopwatch.GetElapsedTime(started) < Patience)
            {
            }

            return socket.Receive(buffer);
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }
    }
}
