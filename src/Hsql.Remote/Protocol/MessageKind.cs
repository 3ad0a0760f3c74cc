using System.Diagnostics.CodeAnalysis;

namespace Hsql.Remote.Protocol;

/// <summary>The first field of a message. docs/protocol.md has the fields of each.</summary>
[Experimental("HSQL001")]
public enum MessageKind
{
    /// <summary>Several messages in one.</summary>
    Several = 0,

    /// <summary>Success, with a number of rows.</summary>
    Count = 1,

    /// <summary>A failure.</summary>
    Error = 2,

    /// <summary>Columns and all their rows.</summary>
    Rows = 3,

    /// <summary>The id of a prepared statement.</summary>
    Prepared = 4,

    /// <summary>The parameters of a prepared statement.</summary>
    Parameters = 5,

    /// <summary>Sets auto-commit, read-only or the isolation level.</summary>
    SetAttributes = 6,

    /// <summary>Asks for those.</summary>
    GetAttributes = 7,

    /// <summary>Runs several texts.</summary>
    RunBatch = 8,

    /// <summary>Runs a prepared statement for several rows of values.</summary>
    RunPreparedBatch = 9,

    /// <summary>Replaces the session by a new one of the same user.</summary>
    Reset = 10,

    /// <summary>Logs in.</summary>
    Connect = 0x10007,

    /// <summary>Ends the session.</summary>
    Disconnect = 0x10009,

    /// <summary>Runs a text.</summary>
    Run = 0x1000B,

    /// <summary>Runs a prepared statement. As a reply, it has a batch's counts.</summary>
    RunPrepared = 0x1000C,

    /// <summary>Forgets a prepared statement.</summary>
    Free = 0x10010,

    /// <summary>Prepares a statement.</summary>
    Prepare = 0x10013,

    /// <summary>Commits, rolls back or releases a savepoint.</summary>
    EndTransaction = 0x103ED,

    /// <summary>Sets a savepoint.</summary>
    SetSavepoint = 0x103F8,

    /// <summary>Hsql's: runs a statement, and gives its first rows.</summary>
    Execute = 0x48530001,

    /// <summary>Hsql's: gives a cursor's next rows.</summary>
    Fetch = 0x48530002,

    /// <summary>Hsql's: closes a cursor. It has no reply.</summary>
    CloseCursor = 0x48530003,

    /// <summary>Hsql's: one <see cref="TransactionStep"/>.</summary>
    Step = 0x48530004,

    /// <summary>Hsql's: stops a request, from another connection. It has no reply.</summary>
    Cancel = 0x48530005,

    /// <summary>Hsql's: gives a statement's columns without running it.</summary>
    Describe = 0x48530006,

    /// <summary>Hsql's: checks a statement's syntax.</summary>
    Parse = 0x48530007,

    /// <summary>Hsql's: runs a statement for several rows of values.</summary>
    ExecuteEach = 0x48530008,

    /// <summary>Hsql's: makes the session read-only for good.</summary>
    RefuseChanges = 0x48530009,

    /// <summary>Hsql's: runs several statements, each with its values.</summary>
    ExecuteSeveral = 0x4853000A,

    /// <summary>Hsql's: success.</summary>
    Done = 0x48530100,

    /// <summary>Hsql's: a failure.</summary>
    Failed = 0x48530101,
}

/// <summary>What a message does to the transaction. All but <see cref="Save"/> are 1.8's numbers.</summary>
[Experimental("HSQL001")]
public enum TransactionStep
{
    /// <summary>COMMIT.</summary>
    Commit = 0,

    /// <summary>ROLLBACK.</summary>
    Rollback = 1,

    /// <summary>ROLLBACK TO SAVEPOINT.</summary>
    RollbackTo = 2,

    /// <summary>RELEASE SAVEPOINT.</summary>
    Release = 4,

    /// <summary>SAVEPOINT, by the number of 1.8's attribute.</summary>
    Save = 10027,
}

/// <summary>The places in the row of a session's attributes.</summary>
[Experimental("HSQL001")]
public enum SessionField
{
    /// <summary>The database's name.</summary>
    Database,

    /// <summary>The user's name.</summary>
    User,

    /// <summary>The session's id.</summary>
    Id,

    /// <summary>JDBC's number of the isolation level.</summary>
    Isolation,

    /// <summary>Whether each statement commits.</summary>
    AutoCommit,

    /// <summary>Whether the database is read-only.</summary>
    DatabaseReadOnly,

    /// <summary>Whether the session is.</summary>
    ReadOnly,
}
