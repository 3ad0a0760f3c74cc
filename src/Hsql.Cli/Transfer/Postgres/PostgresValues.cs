using System.Buffers.Binary;
using System.Globalization;
using Hsql.Cli.Transfer.Model;
using Npgsql;
using NpgsqlTypes;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>Values in binary COPY. It names no types, so dates travel as the numbers that they are, and no .NET type limits them.</summary>
internal static class PostgresValues
{
    // The server counts from 2000-01-01.
    private const int EpochDay = 730_119;
    private const long EpochMicros = EpochDay * TimeSpan.MicrosecondsPerDay;
    private const long TicksPerMicro = TimeSpan.TicksPerMicrosecond;
    private const long NanosPerMicro = 1000;
    private const string CutNanos = "digits of a second past the sixth were cut";

    public static SqlValue Read(NpgsqlBinaryExporter copy, SqlKind kind)
    {
        if (copy.IsNull)
        {
            copy.Skip();
            return SqlValue.Null;
        }

        return kind switch
        {
            SqlKind.Boolean => SqlValue.From(copy.Read<bool>(NpgsqlDbType.Boolean)),
            SqlKind.SmallInt => new(kind, copy.Read<short>(NpgsqlDbType.Smallint)),
            SqlKind.Integer => SqlValue.From(copy.Read<int>(NpgsqlDbType.Integer)),
            SqlKind.BigInt => SqlValue.From(Int64()),
            SqlKind.Double => SqlValue.From(copy.Read<double>(NpgsqlDbType.Double)),
            SqlKind.Binary or SqlKind.Uuid => new(kind, 0, 0, copy.Read<byte[]>(NpgsqlDbType.Bytea)),
            SqlKind.Date => new(kind, copy.Read<int>(NpgsqlDbType.Integer) + EpochDay),
            SqlKind.Time => new(kind, Int64() * NanosPerMicro),
            SqlKind.Timestamp or SqlKind.TimestampWithTimeZone => new(kind, (Int64() + EpochMicros) * TicksPerMicro),
            SqlKind.Interval when copy.Read<NpgsqlInterval>(NpgsqlDbType.Interval) is var span =>
                new(kind, (span.Days * TimeSpan.TicksPerDay) + (span.Time * TicksPerMicro)),
            _ => SqlConvert.To(SqlValue.From(copy.Read<string>(NpgsqlDbType.Text)), kind),
        };

        long Int64() => copy.Read<long>(NpgsqlDbType.Bigint);
    }

    /// <summary>Writes a value that is not NULL, and says how it had to change, if at all.</summary>
    public static string? Write(NpgsqlBinaryImporter copy, in SqlValue value, SqlKind kind)
    {
        switch (kind)
        {
            case SqlKind.Boolean:
                copy.Write(value.AsBoolean, NpgsqlDbType.Boolean);
                return null;
            case SqlKind.TinyInt or SqlKind.SmallInt:
                copy.Write((short)value.Bits, NpgsqlDbType.Smallint);
                return null;
            case SqlKind.Integer or SqlKind.Date:
                copy.Write((int)value.Bits - (kind == SqlKind.Date ? EpochDay : 0), NpgsqlDbType.Integer);
                return null;
            case SqlKind.BigInt or SqlKind.Double:
                copy.Write(value.Bits, NpgsqlDbType.Bigint);
                return null;
            case SqlKind.Decimal or SqlKind.Binary or SqlKind.Uuid:
                copy.Write(kind == SqlKind.Decimal ? Numeric(value) : (byte[])value.Reference!, NpgsqlDbType.Bytea);
                return null;
            case SqlKind.Time:
                copy.Write(value.Bits / NanosPerMicro, NpgsqlDbType.Bigint);
                return value.Bits % NanosPerMicro == 0 ? null : CutNanos;
            case SqlKind.Timestamp or SqlKind.TimestampWithTimeZone:
                copy.Write((value.Bits / TicksPerMicro) - EpochMicros, NpgsqlDbType.Bigint);
                return HasNanos(value) ? CutNanos : value.Extra == 0 ? null : "the instant is kept without its offset";
            case SqlKind.Interval:
                var (days, micros) = Math.DivRem(value.Bits / TicksPerMicro, TimeSpan.MicrosecondsPerDay);
                copy.Write(new NpgsqlInterval(0, (int)days, micros), NpgsqlDbType.Interval);
                return HasNanos(value) ? CutNanos : null;
            default:
                var text = Unicode.Repair(value.AsText).Replace('\0', '\uFFFD');
                copy.Write(text, NpgsqlDbType.Text);
                return text == value.AsText ? null : "NUL or half a surrogate pair became U+FFFD";
        }
    }

    private static bool HasNanos(in SqlValue value) => value.Bits % TicksPerMicro != 0 || (value.Extra & 0xFF) != 0;

    // The count of digits, the weight of the first, the sign and the scale; then the digits, in base 10,000. Each has 16 bits.
    private static byte[] Numeric(in SqlValue value)
    {
        const int Group = 4, Negative = 0x4000, MaxScale = 16_383;
        if (value.Scale > MaxScale)
        {
            throw SqlError.LimitExceeded.With($"PostgreSQL holds at most {MaxScale} digits after the point.");
        }

        var fraction = (value.Scale + Group - 1) / Group;
        var text = SqlText.Format(SqlValue.FromUnscaled(value.Unscaled, 0)).TrimStart('-')
            + new string('0', (fraction * Group) - value.Scale);
        var count = (text.Length + Group - 1) / Group;
        text = text.PadLeft(count * Group, '0');
        ReadOnlySpan<int> header = [count, count - fraction - 1, value.Unscaled.Sign < 0 ? Negative : 0, value.Scale];
        var bytes = new byte[(header.Length + count) * sizeof(short)];
        for (var i = 0; i < header.Length + count; i++)
        {
            var word = i < header.Length
                ? header[i]
                : int.Parse(text.AsSpan((i - header.Length) * Group, Group), CultureInfo.InvariantCulture);
            BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(i * sizeof(short)), (short)word);
        }

        return bytes;
    }
}
