using System.Text.RegularExpressions;
using Hsql.Storage.Postgres.Columns;

namespace Hsql.Storage.Postgres.Tables;

/// <summary>Gives an existing table its definition in Hsql.</summary>
internal static partial class Shapes
{
    public static ExternalShape Of(Relation relation)
    {
        var visible = relation.Columns.FindAll(column => column.Name != Names.RowKey && Companions.OwnerOf(relation, column) is null);
        var identity = visible.Find(column => column is { Sequence: not null, Type: "int4" or "int8" });
        int[] key = [.. relation.Key.Select(part => visible.IndexOf(Companions.OwnerOf(relation, part) ?? part)).Distinct()];
        return new(
            visible.ConvertAll(column => new ExternalColumn(
                Names.ToLocal(column.Name), RemoteTypes.ToLocal(relation, column), !column.IsNotNull || column.IsComputed)
            {
                // The values come from the server's sequence, wherever that stands.
                Identity = column == identity ? (1, column.Sequence!.Value.Increment) : null,
                Default = column.IsComputed ? null : DefaultOf(column),
            }),
            key.Contains(-1) ? [] : key);
    }

    private static string? DefaultOf(RemoteColumn column) => column.Default switch
    {
        null => null,
        "now()" or "CURRENT_TIMESTAMP" or "LOCALTIMESTAMP" when column.Type is "timestamp" or "timestamptz" =>
            FormattableString.Invariant(
                $"CAST(CURRENT_TIMESTAMP AS TIMESTAMP({column.FractionDigits}){(column.Type == "timestamp" ? "" : " WITH TIME ZONE")})"),
        "CURRENT_DATE" when column.Type == "date" => "CURRENT_DATE",
        var text => Constant().Match(text) is { Success: true } match ? match.Groups["value"].Value : null,
    };

    [GeneratedRegex("""^(?:(?<value>true|false|[0-9]+(?:\.[0-9]+)?)|(?<value>(?:'[^']*')+)::[\w ."]+(?:\[\])?)\z""")]
    private static partial Regex Constant();
}
