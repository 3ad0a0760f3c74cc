using System.Globalization;

namespace Hsql.Engine.Persistence;

/// <summary>
/// The comment before a statement's semicolon in which a TEXT script keeps the id of an object or row for the log that follows.
/// </summary>
internal static class IdComment
{
    private const string Start = " /*id ";
    private const string End = "*/;";

    public static string Format(long id) => $"{Start}{id}*/";

    public static long? Find(string statement) =>
        statement.EndsWith(End, StringComparison.Ordinal)
        && statement.LastIndexOf(Start, StringComparison.Ordinal) is >= 0 and var start
        && long.TryParse(statement.AsSpan((start + Start.Length)..^End.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? id
            : null;
}
