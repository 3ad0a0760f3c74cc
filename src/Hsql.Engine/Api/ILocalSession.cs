using System.Data;
using System.Diagnostics.CodeAnalysis;
using Hsql.Sql;

namespace Hsql.Engine;

/// <summary>A session in the engine's own process, with what a server needs to know of it.</summary>
[Experimental("HSQL001")]
public interface ILocalSession : ISession
{
    /// <summary>The present user.</summary>
    string User { get; }

    /// <summary>What SET AUTOCOMMIT last said.</summary>
    bool AutoCommit { get; }

    /// <summary>Whether writes are refused, for whatever reason.</summary>
    bool IsReadOnly { get; }

    /// <summary>Whether the whole database is read-only.</summary>
    bool IsDatabaseReadOnly { get; }

    /// <summary>The level of the present or next transaction.</summary>
    IsolationLevel Isolation { get; }

    /// <summary>The administrators whose password is empty.</summary>
    IReadOnlyList<string> UnprotectedAdministrators { get; }

    /// <summary>Makes it read-only as <c>readonly=true</c> does, so that SQL cannot take that back.</summary>
    void RefuseChanges();

    /// <summary>Has each CONNECT wait its turn. Statements must then be run asynchronously.</summary>
    /// <param name="queue">Takes the user, the password, and the check of them, which it must call or else throw.</param>
    void QueueLogins(Func<string, string, Action, ValueTask> queue);

    /// <summary>Wraps a piece of a longer text, so that errors give places in that.</summary>
    ICommand CreateCommand(string text, SourcePosition start);

    /// <summary>Ties a command's current statement to the present schema.</summary>
    /// <returns>The type that each parameter is used as: NUMERIC where any number will do, and NULL's where nothing tells.</returns>
    IReadOnlyList<SqlType> Prepare(ICommand command);
}
