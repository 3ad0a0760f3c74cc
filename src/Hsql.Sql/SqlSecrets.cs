using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Hsql.Sql;

/// <summary>What a tool's history must not keep.</summary>
[Experimental("HSQL001")]
public static partial class SqlSecrets
{
    /// <summary>Judges by the words alone, so that it also knows a statement with a mistake, or one in a string.</summary>
    public static bool MayHoldPassword(string text) => Secret().IsMatch(text);

    [GeneratedRegex(
        @"passw|pwd|\bconnect\b|\b(create|alter)\s+user\b|://[^\s:]*:\S*@", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Secret();
}
