using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>CREATE USER.</summary>
[Experimental("HSQL001")]
public sealed record CreateUserStatement(string Name, Password Password, bool IsAdmin = false, bool IfNotExists = false) : Statement;

/// <summary>What follows PASSWORD: the password, or after DIGEST its stored form.</summary>
[Experimental("HSQL001")]
public sealed record Password(string Text, bool IsDigest = false) : SyntaxNode;

/// <summary>CREATE ROLE.</summary>
[Experimental("HSQL001")]
public sealed record CreateRoleStatement(string Name, bool IfNotExists = false) : Statement;

/// <summary>ALTER USER ... SET PASSWORD, or with no user SET PASSWORD.</summary>
[Experimental("HSQL001")]
public sealed record SetPasswordStatement(string? User, Password Password) : Statement;

/// <summary>ALTER USER ... SET INITIAL SCHEMA, or with no user SET INITIAL SCHEMA. No schema stands for DEFAULT.</summary>
[Experimental("HSQL001")]
public sealed record SetInitialSchemaStatement(string? User, string? Schema) : Statement;

/// <summary>GRANT or REVOKE of rights on a table, or on the CLASS that <c>Target.Name</c> names.</summary>
[Experimental("HSQL001")]
public sealed record GrantRightsStatement(
    bool IsRevoke, TableActions Rights, QualifiedName Target, bool IsClass, SyntaxList<string> Grantees)
    : Statement;

/// <summary>GRANT or REVOKE of USAGE, which is also ALL, on a sequence.</summary>
[Experimental("HSQL001")]
public sealed record GrantSequenceStatement(bool IsRevoke, QualifiedName Sequence, SyntaxList<string> Grantees) : Statement;

/// <summary>GRANT or REVOKE of roles.</summary>
[Experimental("HSQL001")]
public sealed record GrantRolesStatement(bool IsRevoke, SyntaxList<string> Roles, SyntaxList<string> Grantees) : Statement;

/// <summary>CONNECT. Without PASSWORD, as in 1.8's logs, the password is empty.</summary>
[Experimental("HSQL001")]
public sealed record ConnectStatement(string User, string Password) : Statement;

/// <summary>DISCONNECT.</summary>
[Experimental("HSQL001")]
public sealed record DisconnectStatement : Statement;

/// <summary>Things done to a table, as rights and as the events of triggers.</summary>
[Flags]
[Experimental("HSQL001")]
public enum TableActions
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>SELECT.</summary>
    Select = 1,

    /// <summary>DELETE.</summary>
    Delete = 2,

    /// <summary>INSERT.</summary>
    Insert = 4,

    /// <summary>UPDATE.</summary>
    Update = 8,

    /// <summary>ALL.</summary>
    All = Select | Delete | Insert | Update,
}
