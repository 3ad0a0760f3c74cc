using Hsql.Ado;

namespace Hsql.Abstractions.Tests.Values;

/// <summary>Short ways to spell values and expected errors.</summary>
internal static class Literals
{
    /// <summary>The seed of every property, so that a run can be repeated.</summary>
    public const string Seed = "(1180,10181)";

    public static SqlValue Number(string text) => SqlText.ParseNumber(text);

    public static SqlValue Parse(SqlKind kind, string text) => SqlConvert.To(SqlValue.From(text), kind);

    public static SqlType Decimal(int precision, int scale) => SqlType.Decimal with { Size = precision, Scale = scale };

    public static string StateOf<T>(Func<T> compute) => Assert.Throws<HsqlException>(() => compute()).SqlState;
}
