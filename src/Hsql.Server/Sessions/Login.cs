using Hsql.Engine;

namespace Hsql.Server.Sessions;

/// <summary>A client's credentials, which a session keeps so that it can be reset.</summary>
internal sealed class Login(LoginQueue queue, ServedDatabase database, string user, string password, bool mayBeUnprotected)
{
    public ServedDatabase Database => database;

    public async ValueTask<ILocalSession> OpenInTurn(CancellationToken cancellation)
    {
        ILocalSession? session = null;
        await queue.Admit(SpellingOf(user, password), () => session = Open(), cancellation).ConfigureAwait(false);
        return session!;
    }

    public ILocalSession Open()
    {
        var session = database.Source.OpenClientSession(user, password, mayBeUnprotected, database.ProtectedFiles);
        session.QueueLogins((name, secret, check) => queue.Admit(SpellingOf(name, secret), check, CancellationToken.None));
        return session;
    }

    private string SpellingOf(string name, string secret) => $"{database.Alias.Length} {name.Length} {database.Alias}{name}{secret}";
}
