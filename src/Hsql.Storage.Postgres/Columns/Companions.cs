using System.Text;
using Hsql.Storage.Postgres.Tables;

namespace Hsql.Storage.Postgres.Columns;

/// <summary>Hidden columns, which hold what the natural type of the column that they are named after cannot.</summary>
internal static class Companions
{
    /// <summary>The nanoseconds past the last whole microsecond.</summary>
    public const string Nanos = "$nanos";

    /// <summary>The minutes from UTC.</summary>
    public const string Offset = "$offset";

    /// <summary>The text in upper case. The server's own idea of case depends on its locale.</summary>
    public const string Upper = "$upper";

    public static string[] For(SqlType type) => type.Kind switch
    {
        SqlKind.Time or SqlKind.Timestamp or SqlKind.Interval => [Nanos],
        SqlKind.TimestampWithTimeZone => [Nanos, Offset],
        SqlKind.Text when type.Collation.IgnoresCase => [Upper],
        _ => [],
    };

    public static RemoteColumn? OwnerOf(Relation relation, RemoteColumn column) =>
        column.Name.LastIndexOf('$') is > 0 and var at && column.Name[at..] is Nanos or Offset or Upper
            ? relation.Find(column.Name[..at])
            : null;

    /// <summary>The same text for all strings that are equal without case.</summary>
    public static string ToUpper(string text)
    {
        var upper = new StringBuilder(text.Length);
        foreach (var letter in text.EnumerateRunes())
        {
            var (from, to) = (letter.ToString(), Rune.ToUpperInvariant(letter).ToString());
            upper.Append(from.Equals(to, StringComparison.OrdinalIgnoreCase) ? to : from);
        }

        return upper.ToString();
    }
}
