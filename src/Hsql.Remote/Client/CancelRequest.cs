using Hsql.Ado;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>Stops one request, from another connection. It names the request, so that it cannot stop a later one.</summary>
internal sealed class CancelRequest(Link link, int sequence, int graceSeconds)
{
    private int _isSent;
    private volatile bool _isAnswered;

    /// <summary>Any thread may call it, any number of times. The server remembers it, so once is enough.</summary>
    public void Send()
    {
        if (Interlocked.Exchange(ref _isSent, 1) == 0)
        {
            _ = Task.Run(Enforce);
        }
    }

    public void NoteAnswer() => _isAnswered = true;

    // A server that cannot be told, or does not listen, loses the connection, which stops the statement too.
    private async Task Enforce()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(graceSeconds));
        try
        {
            await Deliver(patience.Token).ConfigureAwait(false);
            await Task.Delay(Timeout.Infinite, patience.Token).ConfigureAwait(false);
        }
        catch (Exception e) when (Link.IsNetworkFailure(e) || e is HsqlException)
        {
            if (!_isAnswered)
            {
                link.Break(Link.Abandoned(e));
            }
        }
    }

    private async Task Deliver(CancellationToken cancellation)
    {
        using var channel = await link.Pool.Open(link.Path, async: true, cancellation).ConfigureAwait(false);
        using var abort = cancellation.Register(channel.Dispose);
        var message = new MessageWriter();
        var start = message.Begin(MessageKind.Cancel, link.Key);
        message.Int32(sequence);
        message.End(start);
        try
        {
            // Closing first could reset the connection before the server has read the message.
            await channel.Exchange(message.Written, new(), Link.MostLoginBytes, async: true).ConfigureAwait(false);
        }
        catch (IOException)
        {
            // There is no reply, so the end is what was waited for.
        }
    }
}
