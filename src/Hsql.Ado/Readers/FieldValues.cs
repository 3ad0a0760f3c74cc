using System.Runtime.CompilerServices;

namespace Hsql.Ado;

/// <summary>Turns a field into what a getter asks for, failing as ADO.NET's getters do.</summary>
internal static class FieldValues
{
    public static T Get<T>(in SqlValue value, string? column)
    {
        if (typeof(T) == typeof(SqlValue))
        {
            return Unsafe.BitCast<SqlValue, T>(value);
        }

        if (value.IsNull)
        {
            return typeof(T) == typeof(object) || typeof(T) == typeof(DBNull) ? (T)(object)DBNull.Value
                : typeof(T).IsValueType && default(T) is null ? default!
                : throw new InvalidCastException($"{Name(column)} is NULL. Check IsDBNull first.");
        }

        try
        {
            return typeof(T) == typeof(object) ? (T)ClrValues.ToObject(value)
                : typeof(T) == typeof(Stream) ? (T)(object)new MemoryStream(Bytes(value, column), writable: false)
                : typeof(T) == typeof(TextReader) ? (T)(object)new StringReader(SqlText.Format(value))
                : ClrValues.Get<T>(value);
        }
        catch (Exception error) when (error is HsqlException or InvalidCastException or OverflowException)
        {
            throw new InvalidCastException($"{Name(column)} cannot be read as {typeof(T).Name}. {error.Message}", error);
        }
    }

    /// <summary>The field's bytes without a copy, so they must not reach the user as an array.</summary>
    public static byte[] Bytes(in SqlValue value, string? column) => value.Reference as byte[] ?? Get<byte[]>(value, column);

    /// <summary>GetBytes and GetChars: copies a piece of a field, or returns its length where there is no buffer.</summary>
    public static long CopyPiece<T>(ReadOnlySpan<T> field, long dataOffset, T[]? buffer, int bufferOffset, int length)
    {
        if (buffer is null)
        {
            return field.Length;
        }

        ArgumentOutOfRangeException.ThrowIfNegative(dataOffset);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var rest = field[(int)Math.Min(dataOffset, field.Length)..];
        var piece = rest[..Math.Min(length, rest.Length)];
        piece.CopyTo(buffer.AsSpan(bufferOffset));
        return piece.Length;
    }

    private static string Name(string? column) => string.IsNullOrEmpty(column) ? "The value" : $"Column {column}";
}
