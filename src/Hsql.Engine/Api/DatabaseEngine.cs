using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>The open databases of one composition of stores and journal. Disposing it shuts them down.</summary>
/// <param name="services">The container that <see cref="HsqlBuilder"/> filled.</param>
[Experimental("HSQL001")]
public sealed class DatabaseEngine(IServiceProvider services) : IDisposable
{
    /// <summary>Opens a session, and first its database if that is not open.</summary>
    public ISession Connect(ConnectRequest request) => throw new NotImplementedException(services.ToString());

    /// <summary>Keeps the database of a request open until the result is disposed; the last disposal shuts it down. Opens nothing itself.</summary>
    public IDisposable Own(ConnectRequest request) => throw new NotImplementedException();

    /// <inheritdoc/>
    public void Dispose() => throw new NotImplementedException();
}
