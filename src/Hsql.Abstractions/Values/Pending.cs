// Signatures only: the values helper replaces this file with one real file per class.
namespace Hsql;

/// <summary>The order and equality of values, as indexes, ORDER BY and GROUP BY use them.</summary>
public static class SqlOrder
{
    /// <summary>Orders two values of one kind, or two numbers. NULL is lowest and equals NULL; NaN is highest and equals NaN; -0 equals 0.</summary>
    public static int Compare(in SqlValue left, in SqlValue right, Collation collation) => throw new NotImplementedException();

    /// <summary>A hash code that agrees with <see cref="Compare"/> among values of one kind, and among integers.</summary>
    public static int GetHashCode(in SqlValue value, Collation collation) => throw new NotImplementedException();
}

/// <summary>Values as text.</summary>
public static class SqlText
{
    /// <summary>The text that HSQLDB 1.8 prints for a value that is not NULL, with every digit of a DECIMAL.</summary>
    public static string Format(in SqlValue value) => throw new NotImplementedException();

    /// <summary>SQL that evaluates to exactly this value (also NULL, NaN, infinities and any string).</summary>
    public static string ToLiteral(in SqlValue value) => throw new NotImplementedException();

    /// <summary>The value of an unsigned numeric literal: INTEGER, BIGINT or DECIMAL by size, DECIMAL with a point, DOUBLE with an exponent.</summary>
    public static SqlValue ParseNumber(ReadOnlySpan<char> literal) => throw new NotImplementedException();
}

/// <summary>Conversions between types. NULL stays NULL.</summary>
public static class SqlConvert
{
    /// <summary>Whether any value of one kind converts to the other.</summary>
    public static bool CanConvert(SqlKind source, SqlKind target) => throw new NotImplementedException();

    /// <summary>Converts to a kind, with no regard to sizes.</summary>
    public static SqlValue To(in SqlValue value, SqlKind kind) => throw new NotImplementedException();

    /// <summary>CAST: converts, then cuts, pads or rounds to the type's sizes.</summary>
    public static SqlValue Cast(in SqlValue value, SqlType type) => throw new NotImplementedException();

    /// <summary>Converts for storing in a column. With <paramref name="enforceSize"/> it pads CHAR, rounds DECIMAL and times, and refuses what is too long.</summary>
    public static SqlValue Assign(in SqlValue value, SqlType type, bool enforceSize) => throw new NotImplementedException();
}

/// <summary>The mapping between SQL values and .NET values.</summary>
public static class ClrValues
{
    /// <summary>The .NET type that <see cref="ToObject"/> gives for a kind.</summary>
    public static Type TypeOf(SqlKind kind) => throw new NotImplementedException();

    /// <summary>The SQL value of a .NET value. Arrays are copied; null and DBNull are NULL.</summary>
    public static SqlValue FromObject(object? value) => throw new NotImplementedException();

    /// <summary>The .NET value of a SQL value. Arrays are copied; NULL is DBNull.</summary>
    public static object ToObject(in SqlValue value) => throw new NotImplementedException();

    /// <summary>The value as <typeparamref name="T"/> (any primitive, enum, date type, Guid, BigInteger or their nullables) whenever it fits, without boxing.</summary>
    public static T Get<T>(in SqlValue value) => throw new NotImplementedException();
}

/// <summary>The five arithmetic operators.</summary>
public enum ArithmeticOperator
{
    /// <summary>+</summary>
    Add,

    /// <summary>-</summary>
    Subtract,

    /// <summary>*</summary>
    Multiply,

    /// <summary>/</summary>
    Divide,

    /// <summary>The remainder, with the dividend's sign.</summary>
    Modulo,
}

/// <summary>The dialect's arithmetic on numbers, dates and intervals.</summary>
public static class SqlArithmetic
{
    /// <summary>The type of the result, or null where the operator does not apply to these types.</summary>
    public static SqlType? ResultType(ArithmeticOperator op, SqlType left, SqlType right) => throw new NotImplementedException();

    /// <summary>Computes a result of <paramref name="type"/>, which <see cref="ResultType"/> gave. Operands keep their own kinds; NULL gives NULL.</summary>
    public static SqlValue Apply(ArithmeticOperator op, in SqlValue left, in SqlValue right, SqlType type) => throw new NotImplementedException();

    /// <summary>The negated number or interval, of the same kind. The lowest value of an integer kind is out of range.</summary>
    public static SqlValue Negate(in SqlValue value) => throw new NotImplementedException();
}
