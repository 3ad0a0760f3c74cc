using Hsql.Ado;
using Npgsql;

namespace Hsql.Storage.Postgres.Connections;

/// <summary>Gives the server's errors the states that Hsql has for the same causes.</summary>
internal static class Failures
{
    public static bool IsConnectionLoss(NpgsqlException failure) =>
        failure is not PostgresException { InvariantSeverity: not ("FATAL" or "PANIC") };

    public static HsqlException Translate(Exception failure) => failure switch
    {
        OperationCanceledException => SqlError.Cancelled.With("The statement was cancelled.", failure),
        NpgsqlException lost when IsConnectionLoss(lost) => SqlError.ConnectionFailed.With(
            $"The connection to the PostgreSQL server was lost, and its transaction with it: {lost.Message}", lost),
        PostgresException { SqlState: PostgresErrorCodes.UniqueViolation } refusal => SqlError.UniqueConstraintViolation.With(
            $"Table {refusal.SchemaName}.{refusal.TableName} in PostgreSQL already has a row with the same key " +
            $"(index {refusal.ConstraintName}).",
            refusal),
        PostgresException refusal => KindOf(refusal.SqlState).With($"PostgreSQL: {refusal.MessageText}.", refusal),
        _ => SqlError.ColumnTypesMismatch.With($"A column in PostgreSQL has changed its type: {failure.Message}", failure),
    };

    private static SqlError KindOf(string state) => state switch
    {
        PostgresErrorCodes.SerializationFailure or PostgresErrorCodes.DeadlockDetected => SqlError.SerializationFailure,
        PostgresErrorCodes.QueryCanceled or PostgresErrorCodes.LockNotAvailable => SqlError.Cancelled,
        PostgresErrorCodes.NotNullViolation => SqlError.NullNotAllowed,
        PostgresErrorCodes.ForeignKeyViolation => SqlError.NoParentRow,
        PostgresErrorCodes.StringDataRightTruncation => SqlError.ValueTooLong,
        PostgresErrorCodes.NumericValueOutOfRange or "2200H" => SqlError.NumberOutOfRange,
        PostgresErrorCodes.DivisionByZero => SqlError.DivisionByZero,
        PostgresErrorCodes.UndefinedTable => SqlError.TableNotFound,
        PostgresErrorCodes.UndefinedColumn => SqlError.ColumnNotFound,
        PostgresErrorCodes.DuplicateTable => SqlError.TableExists,
        PostgresErrorCodes.DuplicateColumn => SqlError.ColumnExists,
        PostgresErrorCodes.InsufficientPrivilege => SqlError.AccessDenied,
        PostgresErrorCodes.ReadOnlySqlTransaction => SqlError.DataReadOnly,
        PostgresErrorCodes.FeatureNotSupported => SqlError.NotSupported,
        PostgresErrorCodes.InvalidCursorName or PostgresErrorCodes.ObjectInUse => SqlError.InvalidTransactionState,
        ['2', '2', ..] => SqlError.InvalidConversion,
        ['2', '3', ..] => SqlError.CheckViolation,
        ['5', '4', ..] => SqlError.LimitExceeded,
        _ => SqlError.General,
    };
}
