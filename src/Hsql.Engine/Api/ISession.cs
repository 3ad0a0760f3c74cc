using System.Data;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>One connection to a database, for one thread at a time. Disposing it rolls back its transaction.</summary>
/// <remarks>
/// Every failure is an <see cref="Ado.HsqlException"/>. Methods with an <c>async</c> flag complete before they return when it is false.
/// </remarks>
[Experimental("HSQL001")]
public interface ISession : IDisposable
{
    /// <summary>False after disposal, DISCONNECT, or the database's shutdown.</summary>
    bool IsOpen { get; }

    /// <summary>Changes each time a transaction begun by <see cref="Begin"/> or START TRANSACTION starts, and is 0 outside one.</summary>
    long TransactionId { get; }

    /// <summary>Whether a commit would change anything.</summary>
    bool HasUncommittedChanges { get; }

    /// <summary>The most rows that a query returns, as SET MAXROWS gives it. 0 means no limit.</summary>
    int MaxRows { get; set; }

    /// <summary>
    /// Wraps command text, which is not looked at until its first statement is asked for. Keep the result to run the text again.
    /// </summary>
    ICommand CreateCommand(string text);

    /// <summary>Starts a transaction, in which DDL does not commit. Unspecified means the session's level.</summary>
    void Begin(IsolationLevel level);

    /// <summary>Ends the transaction durably. If that fails, it is rolled back.</summary>
    ValueTask Commit(bool async);

    /// <summary>Undoes the transaction, if there is one.</summary>
    void Rollback();

    /// <summary>Sets a savepoint, replacing any of that name.</summary>
    void Save(string name);

    /// <summary>Undoes what followed a savepoint, and keeps the savepoint.</summary>
    void RollbackTo(string name);

    /// <summary>Forgets a savepoint and those after it.</summary>
    void Release(string name);

    /// <summary>Like <see cref="Rollback"/>, for a session that has to ask a server. So are the four that follow.</summary>
    ValueTask RollbackAsync()
    {
        Rollback();
        return default;
    }

    /// <inheritdoc cref="Save"/>
    ValueTask SaveAsync(string name)
    {
        Save(name);
        return default;
    }

    /// <inheritdoc cref="RollbackTo"/>
    ValueTask RollbackToAsync(string name)
    {
        RollbackTo(name);
        return default;
    }

    /// <inheritdoc cref="Release"/>
    ValueTask ReleaseAsync(string name)
    {
        Release(name);
        return default;
    }

    /// <summary>Ends the session.</summary>
    ValueTask CloseAsync()
    {
        Dispose();
        return default;
    }
}
