using System.Buffers;
using System.IO.Pipelines;
using Hsql.Remote.Protocol;
using Hsql.Server.Sessions;

namespace Hsql.Server.Endpoints;

/// <summary>Moves messages through a connection's pipes.</summary>
internal static class Pipes
{
    private const string StalledReply = "It stopped reading a reply.";

    /// <summary>Takes what has arrived of a message. Returns false if no more will.</summary>
    public static bool Take(this PipeReader input, in ReadResult read, MessageReader message)
    {
        var rest = read.Buffer;
        try
        {
            while (!rest.IsEmpty && !message.IsComplete)
            {
                var room = message.GetRoom().Span;
                var count = (int)Math.Min(room.Length, rest.Length);
                rest.Slice(0, count).CopyTo(room);
                rest = rest.Slice(count);
                message.Advance(count);
            }

            return message.IsComplete || !(read.IsCompleted || read.IsCanceled);
        }
        finally
        {
            input.AdvanceTo(rest.Start);
        }
    }

    /// <summary>Returns false if the client has gone.</summary>
    public static async ValueTask<bool> TrySend(this PipeWriter output, Reply reply, Deadline deadline, TimeSpan patience)
    {
        byte[]? buffer = null;
        try
        {
            for (var offset = 0; offset < reply.Length;)
            {
                var block = reply.BlockAt(offset, ref buffer);
                offset += block.Length;
                deadline.Set(patience, StalledReply);
                if (await output.WriteAsync(block).ConfigureAwait(false) is { IsCompleted: true } or { IsCanceled: true }
                    || deadline.HasExpired)
                {
                    return false;
                }
            }

            return true;
        }
        catch (Exception e) when (e is IOException or OperationCanceledException)
        {
            return false;
        }
    }
}
