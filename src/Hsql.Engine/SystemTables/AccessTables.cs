using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Sql;
using static Hsql.Engine.SystemTables.SystemTable;

namespace Hsql.Engine.SystemTables;

/// <summary>Users, roles and their rights. Only an administrator sees those of others.</summary>
internal static class AccessTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_USERS", "The users",
            "USER! ADMIN:BOOLEAN!",
            visible => visible.Grantees.Where(grantee => grantee.IsUser).Select(object?[] (user) => [user.Name, IsAdmin(user, visible)])),
        new("SYSTEM_AUTHORIZATIONS", "The users and roles",
            "AUTHORIZATION_NAME! AUTHORIZATION_TYPE",
            visible => visible.Grantees.Where(grantee => grantee.Name != Grantee.Public)
                .Select(object?[] (grantee) => [grantee.Name, grantee.IsUser ? "USER" : "ROLE"])),
        new("SYSTEM_ROLE_AUTHORIZATION_DESCRIPTORS", "The roles that have been granted, and to whom",
            "ROLE_NAME! GRANTEE! GRANTOR IS_GRANTABLE",
            visible => visible.Grantees.SelectMany(grantee => grantee.Roles.Select(object?[] (role) =>
                [role, grantee.Name, SystemGrantor, YesOrNo(IsAdmin(grantee, visible))]))),
        new("SYSTEM_CLASSPRIVILEGES", "The rights to call the host's functions",
            "CLASS_CAT CLASS_SCHEM CLASS_NAME! GRANTOR! GRANTEE! PRIVILEGE! IS_GRANTABLE!",
            visible => visible.Grantees.SelectMany(grantee => grantee.Classes.Select(object?[] (name) =>
                [null, Schema.Public, name, Grantee.Dba, grantee.Name, "EXECUTE", YesOrNo(IsAdmin(grantee, visible))]))),
        new("SYSTEM_TABLEPRIVILEGES", "The rights of users and of PUBLIC on each table",
            "TABLE_CAT TABLE_SCHEM TABLE_NAME! GRANTOR! GRANTEE! PRIVILEGE! IS_GRANTABLE!",
            visible => PerRelation(visible, withRoles: false, (relation, privileges) => privileges.Select(object?[] (right) =>
                [null, relation.Schema, relation.Name, right.Grantor, right.Grantee, right.Action, right.IsGrantable]))),
        new("SYSTEM_COLUMNPRIVILEGES", "The rights of users and of PUBLIC on each column, which are those on its table",
            "TABLE_CAT TABLE_SCHEM TABLE_NAME! COLUMN_NAME! GRANTOR! GRANTEE! PRIVILEGE! IS_GRANTABLE!",
            visible => PerRelation(visible, withRoles: false, (relation, privileges) => relation.GetColumns()
                .OrderBy(column => column.Name, StringComparer.Ordinal)
                .SelectMany(column => privileges.Select(object?[] (right) =>
                    [null, relation.Schema, relation.Name, column.Name, right.Grantor, right.Grantee, right.Action, right.IsGrantable])))),
        new("TABLE_PRIVILEGES", "The rights of users, roles and PUBLIC on each table",
            "GRANTOR! GRANTEE! TABLE_CATALOG TABLE_SCHEMA! TABLE_NAME! PRIVILEGE_TYPE! IS_GRANTABLE! WITH_HIERARCHY!",
            visible => PerRelation(visible, withRoles: true, (relation, privileges) => privileges.Select(object?[] (right) =>
                [right.Grantor, right.Grantee, null, relation.Schema, relation.Name, right.Action, right.IsGrantable, "NO"]))),
    ];

    public static string SystemGrantor => "_SYSTEM";

    private static bool IsAdmin(Grantee grantee, VisibleCatalog visible) => new Rights(visible.Catalog, grantee.Name).IsAdmin;

    private static IEnumerable<object?[]> PerRelation(
        VisibleCatalog visible, bool withRoles, Func<Relation, Privilege[], IEnumerable<object?[]>> rows)
    {
        var holders = visible.Grantees
            .Where(grantee => withRoles || grantee.IsUser || grantee.Name == Grantee.Public)
            .Select(grantee => new Rights(visible.Catalog, grantee.Name))
            .ToList();
        return visible.Relations.Where(relation => !relation.IsHostTable)
            .SelectMany(relation => rows(relation, [.. PrivilegesOn(relation.Definition, holders, visible.Catalog)]));
    }

    private static IEnumerable<Privilege> PrivilegesOn(SchemaObject? target, List<Rights> holders, Catalog catalog)
    {
        if (target is null)
        {
            return [new(Grantee.Dba, Grantee.Public, "SELECT", "NO")];
        }

        TableActions[] actions = [TableActions.Delete, TableActions.Insert, TableActions.Select, TableActions.Update];
        return
            from action in actions
            from holder in holders
            let owns = holder.Owns(target.Schema)
            where owns || target.Grants.GetValueOrDefault(holder.Name).HasFlag(action)
            select new Privilege(catalog.Schemas[target.Schema].Owner, holder.Name, action.ToString().ToUpperInvariant(), YesOrNo(owns));
    }

    private sealed record Privilege(string Grantor, string Grantee, string Action, string IsGrantable);
}
