using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>GRANT and REVOKE.</summary>
internal static class Grants
{
    public static void OnTableOrClass(CatalogEditor editor, GrantRightsStatement grant)
    {
        if (!grant.IsClass)
        {
            var isView = editor.Catalog.FindRelation(grant.Target.Schema ?? editor.Schema, grant.Target.Name) is View;
            Change(editor, isView ? editor.Get<View>(grant.Target) : editor.GetTable(grant.Target), grant.Rights, grant.IsRevoke,
                grant.Grantees, grant);
            return;
        }

        editor.Rights.RequireAdmin(grant);
        foreach (var name in grant.Grantees)
        {
            var grantee = GetChangeable(editor, name, grant);
            var classes = grant.IsRevoke ? grantee.Classes.Remove(grant.Target.Name) : grantee.Classes.Add(grant.Target.Name);
            editor.Catalog = editor.Catalog.With(grantee with { Classes = classes });
        }
    }

    public static void OnSequence(CatalogEditor editor, GrantSequenceStatement grant) =>
        Change(editor, editor.Get<Sequence>(grant.Sequence), TableActions.All, grant.IsRevoke, grant.Grantees, grant);

    public static void OfRoles(CatalogEditor editor, GrantRolesStatement grant)
    {
        editor.Rights.RequireAdmin(grant);
        foreach (var (name, roleName) in grant.Grantees.SelectMany(name => grant.Roles.Select(role => (name, role))))
        {
            var (grantee, role) = (GetChangeable(editor, name, grant), editor.GetRole(roleName, grant).Name);

            // 1.8's scripts grant what every database starts with.
            var isInitial = !grant.IsRevoke && (name, role) == (Grantee.FirstUser, Grantee.Dba);
            if (grantee.Roles.Contains(role) != grant.IsRevoke && !isInitial)
            {
                throw grant.IsRevoke
                    ? grant.Error(SqlError.LacksRole, $"{name} does not have the role {role}.")
                    : grant.Error(SqlError.AlreadyHasRole, $"{name} already has the role {role}.");
            }

            if (!grant.IsRevoke && Rights.RolesOf(editor.Catalog, role).Contains(name))
            {
                throw grant.Error(SqlError.CircularGrant, $"The role {role} cannot be granted to {name}, which it has or is.");
            }

            editor.Catalog =
                editor.Catalog.With(grantee with { Roles = grant.IsRevoke ? grantee.Roles.Remove(role) : grantee.Roles.Add(role) });
        }
    }

    // It takes no table lock: a statement keeps the rights of its snapshot.
    private static void Change(
        CatalogEditor editor, SchemaObject target, TableActions rights, bool isRevoke, SyntaxList<string> grantees, SyntaxNode at)
    {
        var grants = target.Grants;
        foreach (var name in grantees)
        {
            var had = grants.GetValueOrDefault(GetChangeable(editor, name, at).Name);
            var has = isRevoke ? had & ~rights : had | rights;
            grants = has == TableActions.None ? grants.Remove(name) : grants.SetItem(name, has);
        }

        editor.Catalog = editor.Catalog.With(target with { Grants = grants });
    }

    private static Grantee GetChangeable(CatalogEditor editor, string name, SyntaxNode at) =>
        name == Grantee.Dba ? throw at.Error(SqlError.FixedGrantee, "The rights of DBA cannot be changed.") : editor.GetGrantee(name, at);
}
