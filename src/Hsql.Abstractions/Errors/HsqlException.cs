using System.Data.Common;

// Every package throws this one type, so it lives here under the name that ADO.NET users import.
namespace Hsql.Ado;

/// <summary>An error reported by Hsql. <c>ErrorCode</c> is HSQLDB 1.8's vendor code.</summary>
public sealed class HsqlException : DbException
{
    /// <summary>Creates an exception for a kind of error.</summary>
    public HsqlException(SqlError error, string message, Exception? innerException = null)
        : base(message, innerException)
    {
        Error = error;
        HResult = error.VendorCode;
    }

    /// <summary>The kind of error.</summary>
    public SqlError Error { get; }

    /// <inheritdoc/>
    public override string SqlState => Error.SqlState;

    /// <summary>Whether running the transaction again may succeed.</summary>
    public override bool IsTransient => Error == SqlError.SerializationFailure;

    /// <summary>The line of the command text where the error is, from 1, or 0 where it has no position.</summary>
    public int Line { get; init; }

    /// <summary>The column of the command text where the error is, from 1, or 0 where it has no position.</summary>
    public int Column { get; init; }
}
