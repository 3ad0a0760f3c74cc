using System.Globalization;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions that give one field of a date, time or interval. A value with a zone is read on its own clock.</summary>
internal static class DateFieldFunctions
{
    public static void AddTo(FunctionTable table)
    {
        table.Add("YEAR", types => OfDate(types, date => date.Year));
        table.Add("QUARTER", types => OfDate(types, Quarter));
        table.Add("MONTH", types => OfDate(types, date => date.Month));
        table.Add("WEEK", types => OfDate(types, Week));
        table.Add("DAYOFYEAR", types => OfDate(types, date => date.DayOfYear));
        table.Add("DAYOFWEEK", types => OfDate(types, date => (int)date.DayOfWeek + 1));
        table.Add("DAY", types => OfInterval(types, span => span.Days) ?? OfDate(types, date => date.Day));
        table.Alias("DAY", "DAYOFMONTH");
        table.Add("HOUR", types => OfClock(types, span => span.Hours));
        table.Add("MINUTE", types => OfClock(types, span => span.Minutes));
        table.Add("SECOND", types => OfClock(types, span => span.Seconds));
        AddName(table, "DAYNAME", date => DateTimeFormatInfo.InvariantInfo.GetDayName(date.DayOfWeek));
        AddName(table, "MONTHNAME", date => DateTimeFormatInfo.InvariantInfo.GetMonthName(date.Month));
    }

    public static int Quarter(DateOnly date) => (date.Month + 2) / 3;

    /// <summary>Weeks begin on Sunday, and the one that holds 1 January is week 1, also for its days in December.</summary>
    public static int Week(DateOnly date)
    {
        var saturday = date.DayOfYear + (DayOfWeek.Saturday - date.DayOfWeek);
        return saturday > (DateTime.IsLeapYear(date.Year) ? 366 : 365) ? 1 : (saturday + 6) / 7;
    }

    private static void AddName(FunctionTable table, string name, Func<DateOnly, string> field) =>
        table.Add(name, [SqlType.Date], SqlType.VarChar, (args, _) => SqlValue.From(field(DateOnly.FromDayNumber((int)args[0].Bits))));

    private static FunctionOverload? OfDate(IReadOnlyList<SqlType> types, Func<DateOnly, int> field) => FunctionTable.Match(
        types,
        new([SqlType.Date], SqlType.Integer, (args, _) => SqlValue.From(field(DateOnly.FromDayNumber((int)args[0].Bits))))
        {
            BatchBody = BatchForms.OfBits(days => field(DateOnly.FromDayNumber((int)days))),
        });

    private static FunctionOverload? OfInterval(IReadOnlyList<SqlType> types, Func<TimeSpan, int> field) =>
        types is [{ Kind: SqlKind.Interval }] ? OfSpan(SqlType.Interval, field) : null;

    // A DATE has no conversion to TIME, but as a TIMESTAMP it reads as midnight.
    private static FunctionOverload? OfClock(IReadOnlyList<SqlType> types, Func<TimeSpan, int> field) => OfInterval(types, field)
        ?? FunctionTable.Match(types, OfSpan(types is [{ Kind: SqlKind.Date }] ? SqlType.Timestamp : SqlType.Time, field));

    private static FunctionOverload OfSpan(SqlType parameter, Func<TimeSpan, int> field) =>
        new([parameter], SqlType.Integer, (args, _) => SqlValue.From(field(ClrValues.Get<TimeSpan>(args[0]))));
}
