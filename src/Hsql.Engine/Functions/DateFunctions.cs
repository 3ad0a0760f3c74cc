using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions that count, move and print dates.</summary>
internal static class DateFunctions
{
    private const int LastMonth = (9999 * 12) - 1;

    public static void AddTo(FunctionTable table)
    {
        table.Add("DATEDIFF", types =>
        {
            var moment = types is [_, { Kind: SqlKind.Time }, _] or [_, _, { Kind: SqlKind.Time }]
                ? SqlType.Time
                : types.Any(type => type.Kind == SqlKind.TimestampWithTimeZone) ? SqlType.TimestampWithTimeZone : SqlType.Timestamp;
            return FunctionTable.Match(types, new([SqlType.VarChar, moment, moment], SqlType.BigInt, Difference));
        });
        table.Add("ADD_MONTHS", types =>
        {
            var moment = types is [{ Kind: SqlKind.Date or SqlKind.TimestampWithTimeZone } first, _]
                ? SqlType.Of(first.Kind)
                : SqlType.Timestamp;
            return FunctionTable.Match(types, new([moment, SqlType.Integer], moment, AddMonths));
        });
        table.Add("AT_OFFSET", [SqlType.TimestampWithTimeZone, SqlType.Interval], SqlType.TimestampWithTimeZone, AtOffset);
        table.Add("TO_CHAR", types =>
        {
            var moment = types is [{ Kind: SqlKind.Time }, _] ? SqlType.Time : SqlType.Timestamp;
            return FunctionTable.Match(types, new(
                [moment, SqlType.VarChar], SqlType.VarChar, (args, _) => SqlValue.From(DatePattern.Format(Read(args[0]), args[1].AsText))));
        });
    }

    private static DateTime Read(in SqlValue moment) =>
        moment.Kind == SqlKind.Time ? DateTime.UnixEpoch + ClrValues.Get<TimeSpan>(moment) : ClrValues.Get<DateTime>(moment);

    // Counts the boundaries crossed: a minute past midnight is one day after a minute before it.
    private static SqlValue Difference(ReadOnlySpan<SqlValue> args, IFunctionContext? context) =>
        SqlValue.From(Count(args[0].AsText, Read(args[2])) - Count(args[0].AsText, Read(args[1])));

    private static long Count(string unit, DateTime moment)
    {
        Span<char> lower = stackalloc char["millisecond".Length];
        return lower[..Math.Max(0, unit.AsSpan().ToLowerInvariant(lower))] switch
        {
            "yy" or "year" => moment.Year,
            "mm" or "month" => MonthNumber(moment.Year, moment.Month),
            "dd" or "day" => moment.Ticks / TimeSpan.TicksPerDay,
            "hh" or "hour" => moment.Ticks / TimeSpan.TicksPerHour,
            "mi" or "minute" => moment.Ticks / TimeSpan.TicksPerMinute,
            "ss" or "second" => moment.Ticks / TimeSpan.TicksPerSecond,
            "ms" or "millisecond" => moment.Ticks / TimeSpan.TicksPerMillisecond,
            _ => throw SqlError.InvalidArgument.With(
                $"DATEDIFF has no unit '{unit}'. Use year, month, day, hour, minute, second or millisecond."),
        };
    }

    // A day that the new month lacks becomes its last day.
    private static SqlValue AddMonths(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        var date = ClrValues.Get<DateOnly>(args[0]);
        if (MonthNumber(date.Year, date.Month) + args[1].Bits is < 0 or > LastMonth)
        {
            throw SqlError.InvalidDateTime.With($"{args[0]} plus {args[1]} months is outside the years 1 to 9999.");
        }

        var days = TimeSpan.FromDays(date.AddMonths((int)args[1].Bits).DayNumber - date.DayNumber);
        return SqlArithmetic.Apply(ArithmeticOperator.Add, args[0], SqlValue.From(days), SqlType.Of(args[0].Kind));
    }

    private static SqlValue AtOffset(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        try
        {
            // A DateTimeOffset lacks the last two digits of a second, so they are added again.
            var instant = ClrValues.Get<DateTimeOffset>(args[0]);
            var rest = SqlArithmetic.Apply(ArithmeticOperator.Subtract, args[0], SqlValue.From(instant), SqlType.Interval);
            var moved = SqlValue.From(instant.ToOffset(ClrValues.Get<TimeSpan>(args[1])));
            return SqlArithmetic.Apply(ArithmeticOperator.Add, moved, rest, SqlType.TimestampWithTimeZone);
        }
        catch (ArgumentException)
        {
            throw SqlError.InvalidDateTime.With(
                $"{args[0]} has no reading at {args[1]}. An offset is whole minutes, up to 14 hours, and the years are 1 to 9999.");
        }
    }

    private static int MonthNumber(int year, int month) => ((year - 1) * 12) + month - 1;
}
