using Hsql.Ado;
using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Sql;

namespace Hsql.Engine.Databases;

/// <summary>Reads a table's file again once another program has changed it, in a transaction of its own.</summary>
internal sealed class SourceWatch(Database database)
{
    private readonly Lock _lock = new();

    /// <summary>The tables with files that a statement reads, also to check and cascade the keys of the table that it changes.</summary>
    public static Table[] ReachedFrom(IEnumerable<Table> read, Table? changed, Catalog catalog)
    {
        List<Table> related = changed is not null && catalog.Tables.Any(table => table.Source is not null) ? [changed] : [];
        for (var i = 0; i < related.Count; i++)
        {
            related.AddRange([.. catalog.ReferencesTo(related[i]).Select(reference => reference.Child).Except(related)]);
        }

        return [.. read.Concat(related).Concat(related.SelectMany(table => table.ForeignKeys.Select(catalog.ParentOf)))
            .Where(table => table.SourceRows is not null)
            .Distinct()];
    }

    /// <summary>Comes before a statement takes its snapshot. It throws if a file that the statement needs cannot be read again.</summary>
    /// <returns>The plan that it went by, if the statement has one.</returns>
    public CompiledPlan? Refresh(CommandStatement statement, Session session, Interrupt interrupt)
    {
        if (statement.Plans is null)
        {
            if (ReadsRows(statement.Syntax))
            {
                ReloadAll(interrupt);
            }

            return null;
        }

        var plan = statement.GetPlan(session, session.Transactions.CurrentCatalog);
        foreach (var table in plan.Sources)
        {
            if (table.SourceRows!.HasChanged)
            {
                Reload(table, interrupt);
                if (session.Transactions.CurrentCatalog.FindTable(table.Id) is { SourceRows.HasChanged: true } same
                    && same.Rows == table.Rows)
                {
                    throw SqlError.SerializationFailure.With(
                        $"Another program has changed the file of table {table.Name}. End this transaction, and run it again.");
                }
            }
        }

        return plan;
    }

    /// <summary>Comes before a reading of every table. It throws if a file cannot be read again.</summary>
    public void RefreshAll(Interrupt interrupt)
    {
        foreach (var table in database.Commits.LatestCatalog.Tables.Where(table => table.SourceRows is { HasChanged: true }))
        {
            Reload(table, interrupt);
        }
    }

    /// <summary>Keeps every source from being read again.</summary>
    public Lock.Scope Pause() => _lock.EnterScope();

    private static bool ReadsRows(Statement statement) => statement is AlterTableStatement or CreateIndexStatement or CreateTableStatement
        or SetTableHeaderStatement or BackupStatement or ScriptStatement;

    private void Reload(Table seen, Interrupt interrupt)
    {
        lock (_lock)
        {
            if (database.Commits.LatestCatalog.FindTable(seen.Id) is { SourceRows.HasChanged: true } table)
            {
                using var session = new Session(database, Grantee.Dba) { IsReloading = true };
                var reload = new CommandStatement(new SetTableConnectedStatement(table.QualifiedName, IsConnected: true), []);
                try
                {
                    session.Runner.Run(reload, interrupt, async: false).Completed();
                }
                catch (HsqlException failure) when (failure.Error != SqlError.Cancelled)
                {
                    throw failure.Error.With(
                        $"The file of table {table.Name} has changed, and was not read again. {failure.Message}", failure);
                }
            }
        }
    }

    // A statement that goes on to read a table which could not be reloaded fails there.
    private void ReloadAll(Interrupt interrupt)
    {
        foreach (var table in database.Commits.LatestCatalog.Tables.Where(table => table.SourceRows is not null))
        {
            try
            {
                Reload(table, interrupt);
            }
            catch (HsqlException failure) when (failure.Error != SqlError.Cancelled)
            {
                // The statement may well be about another table.
            }
        }
    }
}
