using Hsql.Ado;
using Hsql.Remote.Client;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Hsql;

/// <summary>Adds servers to what connections can reach.</summary>
public static class RemoteBuilderExtensions
{
    /// <summary>Allows <c>hsql://</c>, <c>hsqls://</c>, <c>http://</c> and <c>https://</c> data sources.</summary>
    public static HsqlBuilder AddRemote(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.TryAddSingleton<IServerConnector>(static _ => new ServerConnector());
        return builder;
    }
}
