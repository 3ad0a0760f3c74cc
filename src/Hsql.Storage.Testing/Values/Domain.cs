using System.Globalization;

namespace Hsql.Storage.Testing;

/// <summary>The types and values that one store takes, and those that it says it refuses.</summary>
internal sealed class Domain(Func<SqlType, bool> refusesType, Func<SqlType, SqlValue, bool> refusesValue)
{
    private const int MostTries = 20;
    private static readonly SqlKind[] Numbers = [SqlKind.Integer, SqlKind.BigInt, SqlKind.Decimal, SqlKind.Double];

    private static readonly SqlType[] Declarable =
    [
        .. RandomValues.Types, SqlType.Numeric, SqlType.Float, SqlType.Real, SqlType.LongVarChar, SqlType.Binary, SqlType.LongVarBinary,
    ];

    /// <summary>An order that differs from that of code units, or null where the process has no ICU.</summary>
    public static Collation? Swedish { get; } = CultureInfo.GetCultures(CultureTypes.SpecificCultures)
        .Where(culture => culture.Name == "sv-SE").Select(culture => new Collation { Language = culture.CompareInfo }).FirstOrDefault();

    public SqlType[] Types { get; } = [.. Declarable.Where(type => !refusesType(type))];

    public IEnumerable<SqlType> RefusedTypes => Declarable.Where(refusesType);

    /// <summary>The text types as a store sees them after SET DATABASE COLLATION.</summary>
    public IEnumerable<SqlType> LanguageTypes =>
        Swedish is null ? [] : Types.Where(type => type.Kind == SqlKind.Text).Select(type => type.In(Swedish));

    /// <summary>What a condition may compare a column with: also refused values, and numbers of other kinds.</summary>
    public static SqlValue Operand(Random random, SqlKind kind) => Any(random, kind.IsNumber() ? random.Pick([kind, .. Numbers]) : kind);

    public SqlValue[] Edges(SqlType type) => [.. AllEdges(type).Where(value => !refusesValue(type, value))];

    public SqlValue[] RefusedEdges(SqlType type) => [.. AllEdges(type).Where(value => refusesValue(type, value))];

    public SqlValue[] Row(Random random, SqlType[] types) => Array.ConvertAll(types, type => Value(random, type));

    public SqlValue Value(Random random, SqlType type)
    {
        for (var i = random.Next(8) == 0 ? MostTries : 0; i < MostTries; i++)
        {
            if (Fit(type, Any(random, type.Kind)) is var value && !refusesValue(type, value))
            {
                return value;
            }
        }

        return SqlValue.Null;
    }

    private static SqlValue Any(Random random, SqlKind kind) =>
        random.Next(12) == 0 ? random.Pick(EdgeValues.Of(kind)) : random.NextValue(kind);

    private static IEnumerable<SqlValue> AllEdges(SqlType type) => EdgeValues.Of(type.Kind).Select(value => Fit(type, value));

    // The engine rounds to a declared scale before a store sees the value.
    private static SqlValue Fit(SqlType type, SqlValue value) => type is { Size: { } digits, Scale: { } scale }
        ? SqlValue.FromUnscaled(value.Unscaled % (long)Math.Pow(10, digits), scale)
        : value;
}
