using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Functions;

/// <summary>The methods of <c>org.hsqldb.Library</c> that have no SQL name.</summary>
internal static class LibraryFunctions
{
    public const string Class = "org.hsqldb.Library.";

    public static void AddTo(FunctionTable table)
    {
        // 1.8's JDBC driver calls these, and its clients choose their dialect by the answers.
        AddConstant(table, "getDatabaseProductName", SqlValue.From("HSQL Database Engine"));
        AddConstant(table, "getDatabaseProductVersion", SqlValue.From("1.8.0"));
        AddConstant(table, "getDatabaseFullProductVersion", SqlValue.From("1.8.0.10"));
        AddConstant(table, "getDatabaseMajorVersion", SqlValue.From(1));
        AddConstant(table, "getDatabaseMinorVersion", SqlValue.From(8));
        AddFlag(table, "getAutoCommit", session => session.Transactions.CommitsEachStatement);
        AddFlag(
            table,
            "isReadOnlyConnection",
            session => session.IsReadOnly);
        AddFlag(table, "isReadOnlyDatabase", session => session.Database.IsReadOnly);
        AddFlag(table, "isReadOnlyDatabaseFiles", session => session.Database.IsReadOnly || session.Database.HasReadOnlyFiles);
        table.Add(
            Class + "trim",
            [SqlType.VarChar, SqlType.VarChar, SqlType.Boolean, SqlType.Boolean],
            SqlType.VarChar,
            (args, _) => SubstringFunctions.Trim(args, args[2].AsBoolean, args[3].AsBoolean));
    }

    private static void AddConstant(FunctionTable table, string method, SqlValue value) =>
        table.Add(Class + method, [], SqlType.Of(value.Kind), (_, _) => value);

    private static void AddFlag(FunctionTable table, string method, Func<Session, bool> read) =>
        SessionFunctions.Add(table, Class + method, SqlType.Boolean, context => SqlValue.From(read(((StatementContext)context).Session)));
}
