using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Persistence;
using Hsql.Journaling;
using Hsql.Sql;

namespace Hsql.Engine.Maintenance;

/// <summary>The steps that a check and a salvage share: opening the source, and admitting the user.</summary>
internal static class DamagedSource
{
    public static IDamagedFiles Open(IServiceProvider services, ConnectRequest request, Findings findings) => request.IsFile
        ? Backups.Provider(services).OpenDamaged(request.Name, findings.Fault)
        : throw SqlError.InvalidArgument.With($"The database mem:{request.Name} has no files to read.");

    /// <summary>The stored properties that are valid, without those that say how to open the files.</summary>
    public static Dictionary<string, string> PropertiesOf(IDamagedFiles files, Findings findings)
    {
        Dictionary<string, string> valid = [];
        foreach (var (name, value) in files.Properties)
        {
            var property = DatabaseProperty.Find(name);
            if (Findings.Attempt(() => property?.Normalize(value)) is { } failure)
            {
                findings.Fault($"A stored property was left out: {failure.Message}");
            }
            else if (property is not { IsForOpening: true })
            {
                valid[name] = value;
            }
        }

        return valid;
    }

    /// <summary>Requires an administrator. Where damage has left none with a password, the given user becomes one.</summary>
    public static void Admit(DatabaseLoader loader, ConnectRequest request, Findings findings)
    {
        var refusal = Findings.Attempt(() =>
        {
            if (loader.Authenticate(request.User, request.Password) is var user && !IsAdmin(user))
            {
                throw SqlError.AccessDenied.With($"Access is denied: this needs the DBA role, which {user.Name} lacks.");
            }
        });
        if (refusal is not null
            && (findings.Faults == 0 || loader.Catalog.Grantees.Values.Any(user => user.Password is not null && IsAdmin(user))))
        {
            throw refusal;
        }

        findings.Release();
        if (refusal is not null)
        {
            Appoint(loader, request, findings);
        }

        bool IsAdmin(Grantee user) => new Rights(loader.Catalog, user.Name).IsAdmin;
    }

    private static void Appoint(DatabaseLoader loader, ConnectRequest request, Findings findings)
    {
        var name = loader.Catalog.Grantees.ContainsKey(request.User) ? request.User : request.User.ToUpperInvariant();
        var password = new Password(request.Password);
        loader.Run(loader.Catalog.Grantees.ContainsKey(name)
            ? new SetPasswordStatement(name, password)
            : new CreateUserStatement(name, password));
        if (!new Rights(loader.Catalog, name).IsAdmin)
        {
            loader.Run(new GrantRolesStatement(IsRevoke: false, [Grantee.Dba], [name]));
        }

        findings.Note($"No administrator's password is readable, so {name} is taken as one, with the password given.");
    }
}
