using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>Carries messages to a server, for one caller at a time. Disposing it from any thread ends a call that is waiting.</summary>
internal interface IChannel : IDisposable
{
    /// <summary>Sends a message and collects its reply. After a failure the channel is of no more use.</summary>
    ValueTask Exchange(ReadOnlyMemory<byte> request, MessageReader reply, int mostBytes, bool async);

    /// <summary>Sends a message that has no reply, without waiting for the server.</summary>
    void Post(ReadOnlyMemory<byte> request);
}
