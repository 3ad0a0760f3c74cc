namespace Hsql.Ado;

/// <summary>Names as they are written in SQL.</summary>
internal static class Identifiers
{
    /// <summary>The position of the first name that is exactly this one, or else of the first that differs only in case, or -1.</summary>
    public static int IndexOf(string[] names, string name) => Array.IndexOf(names, name) is >= 0 and var exact
        ? exact
        : Array.FindIndex(names, candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static string Unquote(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : name;
    }
}
