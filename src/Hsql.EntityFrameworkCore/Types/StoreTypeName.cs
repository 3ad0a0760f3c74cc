using System.Globalization;
using Hsql.Ado;
using Hsql.Sql;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Types;

/// <summary>Reads and writes the names of SQL types.</summary>
internal static class StoreTypeName
{
    private const string ZoneSuffix = " WITH TIME ZONE";

    /// <summary>The type as the engine understands it, or null for a name that is not one of Hsql's.</summary>
    public static SqlType? Parse(string name)
    {
        try
        {
            return (SqlParser.ParseExpression($"CAST(NULL AS {name})") as CastExpression)?.Type;
        }
        catch (HsqlException)
        {
            return null;
        }
    }

    /// <summary>Adds a size, or a precision and scale, to a name that has none. A size of -1 is no limit.</summary>
    public static string WithFacets(string name, StoreTypePostfix postfix, int? size, int? precision, int? scale)
    {
        int?[] facets = postfix switch
        {
            StoreTypePostfix.Size when size > 0 => [size],
            StoreTypePostfix.Precision when precision is not null => [precision],
            StoreTypePostfix.PrecisionAndScale when precision is not null => [precision, scale ?? 0],
            _ => [],
        };
        if (facets is [] || name.Contains('('))
        {
            return name;
        }

        var place = name.EndsWith(ZoneSuffix, StringComparison.OrdinalIgnoreCase) ? name.Length - ZoneSuffix.Length : name.Length;
        return name.Insert(place, $"({string.Join(',', facets.Select(facet => facet!.Value.ToString(CultureInfo.InvariantCulture)))})");
    }
}
