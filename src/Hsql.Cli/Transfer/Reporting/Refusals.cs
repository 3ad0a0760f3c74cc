using System.Data.Common;
using Hsql.Ado;
using Microsoft.Data.Sqlite;
using Npgsql;
using SQLitePCL;

namespace Hsql.Cli.Transfer.Reporting;

/// <summary>Tells an engine's refusal of one statement from a failure of the engine, which must end the transfer.</summary>
internal static class Refusals
{
    public static bool IsRefusal(DbException error) => error switch
    {
        HsqlException own => own.Error != SqlError.Cancelled && own.Error != SqlError.FileFailure && own.Error != SqlError.ConnectionClosed,
        SqliteException file => file.SqliteErrorCode is raw.SQLITE_ERROR or raw.SQLITE_CONSTRAINT,
        PostgresException server => server.SqlState[..2] is "0A" or "22" or "23" or "2B" or "3F" or "42" or "54",
        _ => false,
    };
}
