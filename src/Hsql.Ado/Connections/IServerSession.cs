using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>A session on a server, which telemetry names.</summary>
[Experimental("HSQL001")]
public interface IServerSession : ISession
{
    /// <summary>The server's name or address.</summary>
    string Host { get; }

    /// <summary>Its port.</summary>
    int Port { get; }
}
