using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Opens sessions on servers.</summary>
[Experimental("HSQL001")]
public interface IServerConnector
{
    /// <summary>Logs in. If <paramref name="async"/> is false, the returned task is complete.</summary>
    ValueTask<ISession> Connect(ConnectRequest request, bool async, CancellationToken cancellation);
}
