namespace Hsql;

/// <summary>How a value is represented. Several SQL types can share a kind: CHAR and VARCHAR are both <see cref="Text"/>.</summary>
/// <remarks>Each member says what <see cref="SqlValue"/>'s three lanes hold. Files store these numbers, so they never change.</remarks>
public enum SqlKind : byte
{
    /// <summary>NULL, and the type of a bare NULL literal.</summary>
    Null = 0,

    /// <summary>Bits is 0 or 1.</summary>
    Boolean = 1,

    /// <summary>Bits is the signed 8-bit number.</summary>
    TinyInt = 2,

    /// <summary>Bits is the 16-bit number.</summary>
    SmallInt = 3,

    /// <summary>Bits is the 32-bit number.</summary>
    Integer = 4,

    /// <summary>Bits is the number.</summary>
    BigInt = 5,

    /// <summary>Extra is the scale, never negative. The unscaled number is Bits, or past 64 bits a BigInteger in Reference.</summary>
    Decimal = 6,

    /// <summary>Bits is the IEEE 754 bit pattern.</summary>
    Double = 7,

    /// <summary>Reference is the string.</summary>
    Text = 8,

    /// <summary>Reference is the byte array, which nobody changes.</summary>
    Binary = 9,

    /// <summary>Bits is the number of days since 0001-01-01.</summary>
    Date = 10,

    /// <summary>Bits is the nanoseconds since midnight.</summary>
    Time = 11,

    /// <summary>Bits is the 100 ns ticks since 0001-01-01, and Extra the further nanoseconds (0 to 99).</summary>
    Timestamp = 12,

    /// <summary>Bits is the UTC ticks. Extra's low byte is the further nanoseconds, and the rest the offset in minutes.</summary>
    TimestampWithTimeZone = 13,

    /// <summary>Bits is the signed ticks, and Extra the nanoseconds (0 to 99) to add to them.</summary>
    Interval = 14,

    /// <summary>Reference is the 16 bytes, in the order they are printed.</summary>
    Uuid = 15,
}
