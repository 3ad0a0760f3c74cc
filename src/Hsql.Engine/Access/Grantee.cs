using System.Collections.Immutable;

namespace Hsql.Engine.Access;

/// <summary>A user, a role, or PUBLIC. They share one set of names.</summary>
internal sealed record Grantee(string Name, bool IsUser)
{
    public const string Public = "PUBLIC";
    public const string Dba = "DBA";
    public const string FirstUser = "SA";

    /// <summary>Null for the empty password, and for a role.</summary>
    public PasswordDigest? Password { get; init; }

    /// <summary>Null for the database's default schema.</summary>
    public string? InitialSchema { get; init; }

    /// <summary>The roles granted to it directly.</summary>
    public ImmutableSortedSet<string> Roles { get; init; } = ImmutableSortedSet.Create<string>(StringComparer.Ordinal);

    /// <summary>The names in GRANT ALL ON CLASS: a host function's, or the part of one before a dot.</summary>
    public ImmutableSortedSet<string> Classes { get; init; } = ImmutableSortedSet.Create<string>(StringComparer.Ordinal);
}
