using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Access;

/// <summary>What one user or role may do in one version of the catalog, through its own grants, its roles and PUBLIC.</summary>
internal sealed class Rights
{
    private readonly Catalog _catalog;

    public Rights(Catalog catalog, string grantee)
    {
        _catalog = catalog;
        Name = grantee;
        Identities = catalog.Grantees.ContainsKey(grantee) ? [.. RolesOf(catalog, grantee), .. RolesOf(catalog, Grantee.Public)] : [];
        IsAdmin = Identities.Contains(Grantee.Dba);
    }

    public string Name { get; }

    /// <summary>Itself, PUBLIC, and every role that either has, however indirectly. It is empty for a user who has been dropped.</summary>
    public HashSet<string> Identities { get; }

    public bool IsAdmin { get; }

    /// <summary>A grantee and all the roles that it has.</summary>
    public static HashSet<string> RolesOf(Catalog catalog, string grantee)
    {
        HashSet<string> found = [grantee];
        for (Stack<string> pending = new(found); pending.TryPop(out var next);)
        {
            foreach (var role in catalog.Grantees[next].Roles.Where(found.Add))
            {
                pending.Push(role);
            }
        }

        return found;
    }

    public bool Owns(string schema) => IsAdmin || (_catalog.Schemas.TryGetValue(schema, out var found) && Identities.Contains(found.Owner));

    public TableActions On(SchemaObject target) => Owns(target.Schema)
        ? TableActions.All
        : Identities.Aggregate(TableActions.None, (rights, identity) => rights | target.Grants.GetValueOrDefault(identity));

    /// <summary>Whether it may call the host's function of this name.</summary>
    public bool MayCall(string function) => IsAdmin || Identities.SelectMany(identity => _catalog.Grantees[identity].Classes).Any(
        granted => function.Equals(granted, StringComparison.OrdinalIgnoreCase)
            || function.StartsWith($"{granted}.", StringComparison.OrdinalIgnoreCase));

    public void RequireAdmin(SyntaxNode at)
    {
        if (!IsAdmin)
        {
            throw at.Error(SqlError.AccessDenied, $"Access is denied: this needs the DBA role, which {Name} lacks.");
        }
    }

    public void RequireOwner(string schema, SyntaxNode at)
    {
        if (!Owns(schema))
        {
            throw at.Error(SqlError.AccessDenied, $"Access is denied: {Name} neither owns schema {schema} nor has the DBA role.");
        }
    }

    public void Require(TableActions actions, SchemaObject target, SyntaxNode at)
    {
        if ((actions & ~On(target)) is not TableActions.None and var missing)
        {
            var right = missing.ToString().ToUpperInvariant();
            throw at.Error(SqlError.AccessDenied, $"Access is denied: {Name} lacks {right} on {target.Noun} {target.Name}.");
        }
    }
}
