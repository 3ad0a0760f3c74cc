using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;

namespace Hsql;

/// <summary>The largest values. They are far above real use, and exist so that a mistake fails before it exhausts time or memory.</summary>
public static class ValueLimits
{
    /// <summary>The most digits of a DECIMAL, and its largest scale.</summary>
    public static int MaxDecimalDigits => 100_000;

    /// <summary>The most characters of a text value, or bytes of a binary value.</summary>
    public static int MaxLength => 1 << 28;

    /// <summary>Returns the length of a value that is about to be built, or refuses it if it is over <see cref="MaxLength"/>.</summary>
    [Experimental("HSQL001")]
    public static int CheckLength(long length) => length <= MaxLength
        ? (int)length
        : throw SqlError.LimitExceeded.With(FormattableString.Invariant($"A value of length {length} is over the limit of {MaxLength}."));

    internal static int CheckDigits(long digits) => digits <= MaxDecimalDigits ? (int)digits : throw TooManyDigits();

    internal static HsqlException TooManyDigits() =>
        SqlError.NumberOutOfRange.With($"The number needs more than the {MaxDecimalDigits} digits that a DECIMAL can have.");
}
