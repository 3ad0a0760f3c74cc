using Hsql.Engine.Access;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE, ALTER and DROP of users and roles.</summary>
internal static class GranteeDefinitions
{
    public static Grantee GetGrantee(this CatalogEditor editor, string name, SyntaxNode at) =>
        editor.Catalog.Grantees.GetValueOrDefault(name)
        ?? throw at.Error(SqlError.GranteeNotFound, $"There is no user or role {name}.{Suggest(editor, name)}");

    public static Grantee GetRole(this CatalogEditor editor, string name, SyntaxNode at) =>
        editor.Catalog.Grantees.GetValueOrDefault(name) is { IsUser: false, Name: not Grantee.Public } role
            ? role
            : throw at.Error(SqlError.RoleNotFound, $"There is no role {name}.{Suggest(editor, name)}");

    public static void CreateUser(CatalogEditor editor, CreateUserStatement create)
    {
        editor.Rights.RequireAdmin(create);
        var digest = DigestOf(create.Password);
        editor.Logged = create with { Password = ToSyntax(digest) };

        // 1.8's scripts create the user that every database starts with.
        var existing = editor.Catalog.Grantees.GetValueOrDefault(create.Name);
        if (existing is { Name: Grantee.FirstUser, Password: null } && editor.Catalog.Grantees.Values.Count(other => other.IsUser) == 1)
        {
            editor.Catalog = create.IfNotExists ? editor.Catalog : editor.Catalog.With(existing with { Password = digest });
            return;
        }

        var user = new Grantee(create.Name, IsUser: true) { Password = digest };
        Add(editor, create.IsAdmin ? user with { Roles = user.Roles.Add(Grantee.Dba) } : user, create.IfNotExists, create);
    }

    public static void CreateRole(CatalogEditor editor, CreateRoleStatement create)
    {
        editor.Rights.RequireAdmin(create);
        Add(editor, new Grantee(create.Name, IsUser: false), create.IfNotExists, create);
    }

    public static void SetPassword(CatalogEditor editor, SetPasswordStatement set)
    {
        var user = GetUserToAlter(editor, set.User, set) with { Password = DigestOf(set.Password) };
        editor.Logged = new SetPasswordStatement(user.Name, ToSyntax(user.Password));
        editor.Catalog = editor.Catalog.With(user);
    }

    public static void SetInitialSchema(CatalogEditor editor, SetInitialSchemaStatement set)
    {
        var user = GetUserToAlter(editor, set.User, set);
        editor.Logged = set with { User = user.Name };
        editor.Catalog =
            editor.Catalog.With(user with { InitialSchema = set.Schema is { } schema ? editor.Catalog.GetSchema(schema, set) : null });
    }

    public static void Drop(CatalogEditor editor, DropStatement drop)
    {
        editor.Rights.RequireAdmin(drop);
        var name = drop.Name.Name;
        if (drop.IfExists && !editor.Catalog.Grantees.ContainsKey(name))
        {
            return;
        }

        var grantee = drop.Kind == ObjectKind.User ? GetUser(editor, name, drop) : editor.GetRole(name, drop);
        if (grantee.Name == Grantee.Dba || grantee.Name == editor.Session.User)
        {
            throw drop.Error(SqlError.AccessDenied, $"Access is denied: {name} cannot be dropped{(grantee.IsUser ? " by itself" : "")}.");
        }

        foreach (var schema in editor.Catalog.Schemas.Values.Where(schema => schema.Owner == name))
        {
            if (!drop.Cascade)
            {
                throw drop.Error(SqlError.HasDependents, $"{name} owns schema {schema.Name}. CASCADE drops that too.");
            }

            SchemaDefinitions.Remove(editor, schema.Name, cascade: true, drop);
        }

        var catalog = editor.Catalog with { Grantees = editor.Catalog.Grantees.Remove(name) };
        catalog =
            catalog.Grantees.Values.Aggregate(catalog, (changed, other) => changed.With(other with { Roles = other.Roles.Remove(name) }));
        editor.Catalog = catalog.Objects
            .Where(target => target.Grants.ContainsKey(name))
            .Aggregate(catalog, (changed, target) => changed.With(target with { Grants = target.Grants.Remove(name) }));
    }

    /// <summary>A password as a script or the log has it, which is never in the clear.</summary>
    public static Password ToSyntax(PasswordDigest? digest) => new(digest?.ToString() ?? "", IsDigest: digest is not null);

    private static PasswordDigest? DigestOf(Password password) =>
        password.IsDigest ? PasswordDigest.TryParse(password.Text)
            ?? throw password.Error(SqlError.InvalidArgument, "The digest is not valid.")
        : password.Text.Length > 0 ? PasswordDigest.Create(password.Text)
        : null;

    private static void Add(CatalogEditor editor, Grantee grantee, bool ifNotExists, SyntaxNode at)
    {
        // A script takes SA for a user.
        var isReserved = grantee is { Name: "_SYSTEM" or "" } or { Name: Grantee.FirstUser, IsUser: false };
        if (!isReserved && !editor.Catalog.Grantees.ContainsKey(grantee.Name))
        {
            editor.Catalog = editor.Catalog.With(grantee);
        }
        else if (!ifNotExists)
        {
            throw at.Error(SqlError.UserExists, $"There is already a user or role {grantee.Name}.");
        }
    }

    private static Grantee GetUserToAlter(CatalogEditor editor, string? name, SyntaxNode at)
    {
        if (name is not null)
        {
            editor.Rights.RequireAdmin(at);
        }

        return GetUser(editor, name ?? editor.Session.User, at);
    }

    private static Grantee GetUser(CatalogEditor editor, string name, SyntaxNode at) =>
        editor.Catalog.Grantees.GetValueOrDefault(name) is { IsUser: true } user
            ? user
            : throw at.Error(SqlError.UserNotFound, $"There is no user {name}.{Suggest(editor, name)}");

    private static string Suggest(CatalogEditor editor, string name) =>
        editor.Rights.IsAdmin ? Spelling.Suggest(name, editor.Catalog.Grantees.Keys) : "";
}
