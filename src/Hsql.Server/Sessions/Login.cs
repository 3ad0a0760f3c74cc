using Hsql.Engine;

namespace Hsql.Server.Sessions;

/// <summary>A client's credentials, which a session keeps so that it can be reset.</summary>
internal sealed class Login(ServedDatabase database, string user, string password, bool mayBeUnprotected)
{
    public ServedDatabase Database => database;

    /// <summary>What tells this login from every other.</summary>
    public string Spelling => $"{database.Alias.Length} {user.Length} {database.Alias}{user}{password}";

    public ILocalSession Open() => database.Source.OpenClientSession(user, password, mayBeUnprotected, database.ProtectedFiles);
}
