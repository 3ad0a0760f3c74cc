namespace Hsql.Ado;

/// <summary>Names as they are written in SQL.</summary>
internal static class Identifiers
{
    public static string Quote(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    public static string Unquote(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : name;
    }
}
