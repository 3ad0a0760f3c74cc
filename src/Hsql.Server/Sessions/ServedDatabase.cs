using Hsql.Ado;
using Hsql.Engine;

namespace Hsql.Server.Sessions;

/// <summary>A database under an alias. It is opened once, and after a SHUTDOWN no client opens it again.</summary>
internal sealed class ServedDatabase(string alias, HsqlDataSource source, IReadOnlyList<string> protectedFiles) : IDisposable
{
    private readonly ILocalSession _host = source.OpenHostSession();

    public string Alias => alias;

    public HsqlDataSource Source => source;

    public IReadOnlyList<string> ProtectedFiles => protectedFiles;

    /// <summary>Its data source without the properties, among which a password may be.</summary>
    public string Name => new HsqlConnectionStringBuilder(source.ConnectionString).DataSource.Split(';')[0]
        .Replace("jdbc:hsqldb:", "", StringComparison.OrdinalIgnoreCase);

    public bool IsOpen => _host.IsOpen;

    public IReadOnlyList<string> UnprotectedAdministrators => _host.UnprotectedAdministrators;

    public void Dispose() => _host.Dispose();
}
