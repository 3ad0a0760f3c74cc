using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Definitions;
using Hsql.Sql;

namespace Hsql.Engine.Persistence;

/// <summary>The statements that make a catalog's users, roles, schemas and grants again, starting from those of a new database.</summary>
internal static class AccessOutline
{
    /// <summary>All that tables and views may need.</summary>
    public static IEnumerable<Statement> Start(Catalog catalog)
    {
        if (catalog.Collation.Name is { } collation)
        {
            yield return new SetStatement(Setting.Collation, new LiteralExpression(SqlValue.From(collation)));
        }

        foreach (var grantee in catalog.Grantees.Values.Where(grantee => !Catalog.Empty.Grantees.ContainsKey(grantee.Name)))
        {
            yield return grantee.IsUser
                ? new CreateUserStatement(grantee.Name, GranteeDefinitions.ToSyntax(grantee.Password))
                : new CreateRoleStatement(grantee.Name);
        }

        foreach (var grantee in catalog.Grantees.Values)
        {
            foreach (var role in grantee.Roles.Where(role => (grantee.Name, role) != (Grantee.FirstUser, Grantee.Dba)))
            {
                yield return new GrantRolesStatement(IsRevoke: false, [role], [grantee.Name]);
            }

            foreach (var name in grantee.Classes)
            {
                yield return new GrantRightsStatement(
                    IsRevoke: false, TableActions.All, new QualifiedName(null, name), IsClass: true, [grantee.Name]);
            }
        }

        foreach (var statement in Schemas(catalog)
            .Concat(catalog.Aliases.Select(alias => new CreateAliasStatement(alias.Key, alias.Value))))
        {
            yield return statement;
        }
    }

    public static IEnumerable<Statement> Finish(Catalog catalog) => catalog.Grantees.Values
        .Where(user => user.InitialSchema is not null)
        .Select(user => new SetInitialSchemaStatement(user.Name, user.InitialSchema!));

    public static IEnumerable<Statement> GrantsOn(SchemaObject target) => target.Grants.Select(grant => target is Sequence
        ? (Statement)new GrantSequenceStatement(IsRevoke: false, target.QualifiedName, [grant.Key])
        : new GrantRightsStatement(IsRevoke: false, grant.Value, target.QualifiedName, IsClass: false, [grant.Key]));

    /// <summary>These come last, since whoever runs an exported script is likely to be that user.</summary>
    public static IEnumerable<Statement> ChangesOfFirstUser(Catalog catalog)
    {
        if (!catalog.Grantees.TryGetValue(Grantee.FirstUser, out var user))
        {
            yield return new DropStatement(ObjectKind.User, new QualifiedName(null, Grantee.FirstUser));
            yield break;
        }

        if (user.Password is not null)
        {
            yield return new SetPasswordStatement(user.Name, GranteeDefinitions.ToSyntax(user.Password));
        }

        if (!user.Roles.Contains(Grantee.Dba))
        {
            yield return new GrantRolesStatement(IsRevoke: true, [Grantee.Dba], [user.Name]);
        }
    }

    // The default schema is the first one left when PUBLIC goes.
    private static IEnumerable<Statement> Schemas(Catalog catalog)
    {
        var first = catalog.Schemas[catalog.DefaultSchema];
        if (first != Catalog.Empty.Schemas[Schema.Public])
        {
            var aside = new QualifiedName(null, $"{first.Name}_OLD");
            yield return new RenameStatement(ObjectKind.Schema, new QualifiedName(null, Schema.Public), aside);
            yield return new CreateSchemaStatement(first.Name, first.Owner, []);
            yield return new DropStatement(ObjectKind.Schema, aside);
        }

        foreach (var schema in catalog.Schemas.Values.Where(schema => schema != first))
        {
            yield return new CreateSchemaStatement(schema.Name, schema.Owner, []);
        }
    }
}
