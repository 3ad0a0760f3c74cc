using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions of the session, the clock and chance.</summary>
internal static class SessionFunctions
{
    public static void AddTo(FunctionTable table)
    {
        Add(table, "CURRENT_DATE", SqlType.Date, session => SqlValue.From(DateOnly.FromDateTime(session.Now.DateTime)));
        Add(table, "CURRENT_TIMESTAMP", SqlType.Timestamp, session => SqlValue.From(session.Now.DateTime));
        Add(table, "UTC_TIMESTAMP", SqlType.Timestamp, session => SqlValue.From(session.Now.UtcDateTime));
        Add(table, "CURRENT_TIME", SqlType.Time, session => SqlValue.From(WholeSeconds(session.Now)));
        Add(table, "CURRENT_USER", SqlType.VarChar, session => SqlValue.From(session.User));
        Add(table, "DATABASE", SqlType.VarChar, session => SqlValue.From(session.Database));
        Add(table, "IDENTITY", SqlType.BigInt, session => SqlValue.From(session.LastIdentity));
        table.Add(
            "UUID",
            types => FunctionTable.Match(types, new([], SqlType.Uuid, (_, _) => SqlValue.From(Guid.NewGuid()))),
            Volatility.Volatile);
        AddLocking(table, "TRY_LOCK", (session, name) => session.Database.Locks.TryLock(name, session));
        AddLocking(table, "UNLOCK", (session, name) => session.Database.Locks.Unlock(name, session));
        table.Alias("CURRENT_DATE", "CURDATE", "TODAY", "SYSDATE");
        table.Alias("CURRENT_TIME", "CURTIME", "LOCALTIME");
        table.Alias("CURRENT_TIMESTAMP", "NOW", "LOCALTIMESTAMP");
        table.Alias("CURRENT_USER", "USER", "SESSION_USER");
    }

    private static void AddLocking(FunctionTable table, string name, Func<Session, string, bool> act) => table.Add(
        name,
        types => FunctionTable.Match(types, new(
            [SqlType.VarChar], SqlType.Boolean,
            (args, context) => SqlValue.From(act(((StatementContext)context!).Session, args[0].AsText)))),
        Volatility.Volatile);

    private static TimeOnly WholeSeconds(DateTimeOffset now) => new(now.Hour, now.Minute, now.Second);

    public static void Add(FunctionTable table, string name, SqlType result, Func<IFunctionContext, SqlValue> read) =>
        table.Add(name, types => FunctionTable.Match(types, new([], result, (_, session) => read(session!))), Volatility.Stable);
}
