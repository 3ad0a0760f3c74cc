using Hsql.Sql;

namespace Hsql.Legacy.Reading.Loading;

/// <summary>HSQLDB puts the names of users and roles in upper case, even where they are quoted.</summary>
internal static class GranteeNames
{
    public static Statement Fold(Statement statement) => statement switch
    {
        // A script that a later HSQLDB has written may have one user in two spellings.
        CreateUserStatement create when Fold(create.Name) != create.Name => create with { Name = Fold(create.Name), IfNotExists = true },
        CreateRoleStatement create => create with { Name = Fold(create.Name) },
        SetPasswordStatement { User: { } user } set => set with { User = Fold(user) },
        SetInitialSchemaStatement { User: { } user } set => set with { User = Fold(user) },
        GrantRightsStatement grant => grant with { Grantees = Fold(grant.Grantees) },
        GrantSequenceStatement grant => grant with { Grantees = Fold(grant.Grantees) },
        GrantRolesStatement grant => grant with { Roles = Fold(grant.Roles), Grantees = Fold(grant.Grantees) },
        DropStatement { Kind: ObjectKind.User or ObjectKind.Role } drop =>
            drop with { Name = drop.Name with { Name = Fold(drop.Name.Name) } },
        _ => statement,
    };

    private static string Fold(string name) => name.ToUpperInvariant();

    private static SyntaxList<string> Fold(SyntaxList<string> names) => [.. names.Select(Fold)];
}
