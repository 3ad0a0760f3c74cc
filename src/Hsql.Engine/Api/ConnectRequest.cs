using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>Which database to connect to, and as whom.</summary>
/// <param name="IsFile">Whether it is a <c>file:</c> database rather than a <c>mem:</c> one.</param>
/// <param name="Name">The full path without an extension, or the name of the memory database.</param>
/// <param name="User">The user's name.</param>
/// <param name="Password">The user's password.</param>
/// <param name="Properties">The guide's connection and database properties, by their lower-case names. The engine validates them.</param>
[Experimental("HSQL001")]
public sealed record ConnectRequest(bool IsFile, string Name, string User, string Password, IReadOnlyDictionary<string, string> Properties);
