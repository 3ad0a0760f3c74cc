using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Hsql.Engine.Functions.Json;

/// <summary>Writes SQL values as JSON, in the forms that EF Core uses for their .NET types.</summary>
internal static class JsonScalars
{
    public static string Write(in SqlValue value)
    {
        if (value.Kind is >= SqlKind.Boolean and <= SqlKind.Decimal)
        {
            return SqlText.Format(value);
        }

        var buffer = new ArrayBufferWriter<byte>();
        try
        {
            using var writer = new Utf8JsonWriter(buffer);
            Write(writer, value);
        }
        catch (ArgumentException)
        {
            throw SqlError.LimitExceeded.With("The value is too long for JSON.");
        }

        ValueLimits.CheckLength(buffer.WrittenCount);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void Write(Utf8JsonWriter writer, in SqlValue value)
    {
        switch (value.Kind)
        {
            case SqlKind.Double when !double.IsFinite(value.AsDouble):
                throw SqlError.NumberOutOfRange.With($"JSON has no number {value}.");
            case SqlKind.Double:
                writer.WriteNumberValue(value.AsDouble);
                break;
            case SqlKind.Binary:
                writer.WriteBase64StringValue(value.AsBytes);
                break;
            case SqlKind.Timestamp:
                writer.WriteStringValue(ClrValues.Get<DateTime>(value));
                break;
            case SqlKind.TimestampWithTimeZone:
                writer.WriteStringValue(ClrValues.Get<DateTimeOffset>(value));
                break;
            case SqlKind.Time:
                writer.WriteStringValue(ClrValues.Get<TimeOnly>(value).ToString("o", CultureInfo.InvariantCulture));
                break;
            case SqlKind.Interval:
                writer.WriteStringValue(ClrValues.Get<TimeSpan>(value).ToString("g", CultureInfo.InvariantCulture));
                break;
            default:
                writer.WriteStringValue(JsonText.Encode(SqlText.Format(value)));
                break;
        }
    }
}
