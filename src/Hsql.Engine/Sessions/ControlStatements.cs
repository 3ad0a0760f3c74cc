using System.Data;
using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Maintenance;
using Hsql.Engine.Persistence;
using Hsql.Engine.Statements;
using Hsql.Planner;
using Hsql.Sql;

namespace Hsql.Engine.Sessions;

/// <summary>The statements that steer a session, its transaction or the database's files, and change no table or definition.</summary>
internal readonly struct ControlStatements(Session session)
{
    private const string PlanColumn = "OPERATION";
    private const string ScriptColumn = "COMMAND";

    private SessionTransactions Transactions => session.Transactions;

    public static IReadOnlyList<ResultColumn> Describe(Statement statement) => statement switch
    {
        ExplainStatement { Analyzes: true } => Analysis.Columns,
        ExplainStatement => [new ResultColumn(PlanColumn, SqlType.VarChar)],
        ScriptStatement { Path: null } => [new ResultColumn(ScriptColumn, SqlType.VarChar)],
        _ => [],
    };

    public static bool Includes(Statement statement) => statement
        is StartTransactionStatement or SetTransactionStatement or CommitStatement or RollbackStatement or SavepointStatement
        or ReleaseSavepointStatement or ExplainStatement or CheckpointStatement or ShutdownStatement or DisconnectStatement
        or ConnectStatement or ScriptStatement or BackupStatement
        or SetStatement { Setting: Setting.AutoCommit or Setting.ReadOnly or Setting.Schema or Setting.MaxRows }
        or SetStatement { Setting: Setting.ReferentialIntegrity or Setting.IgnoreCase };

    public async ValueTask<StatementResult> Run(CommandStatement statement, Interrupt interrupt, bool async)
    {
        if (session.IsImporting && statement.Syntax is not (StartTransactionStatement or CommitStatement or RollbackStatement
            or SetStatement { Setting: Setting.AutoCommit or Setting.Schema or Setting.IgnoreCase }))
        {
            throw SqlError.DamagedFile.With("A database's script may hold only definitions and rows.");
        }

        if (statement.Syntax is CheckpointStatement or ShutdownStatement or ScriptStatement or BackupStatement
            or SetStatement { Setting: Setting.ReferentialIntegrity or Setting.IgnoreCase })
        {
            new Rights(session.Database.Commits.LatestCatalog, session.User).RequireAdmin(statement.Syntax);
        }

        switch (statement.Syntax)
        {
            case ConnectStatement connect:
                var user = await session.Authenticate(connect, interrupt).ConfigureAwait(false);
                await Transactions.Commit(async).ConfigureAwait(false);
                session.Become(user);
                break;
            case ScriptStatement { Path: null }:
                return RowList.OfLines(
                    ScriptColumn, ScriptOutline.ForExport(Transactions.CurrentCatalog).Select(step => $"{step.Statement}"));
            case ScriptStatement { Path: { } path }:
                ScriptExport.Write(session, path);
                break;
            case BackupStatement backup:
                Backups.Write(session, backup.Path, interrupt);
                break;
            case CommitStatement:
                await Transactions.Commit(async).ConfigureAwait(false);
                break;
            case SetStatement { Setting: Setting.AutoCommit } set:
                if (set.Value.Value.AsBoolean && Transactions.ExplicitId == 0)
                {
                    await Transactions.Commit(async).ConfigureAwait(false);
                }

                Transactions.AutoCommit = set.Value.Value.AsBoolean;
                break;
            case ExplainStatement { Analyzes: true } explain:
                return await Analysis.Run(statement, explain.Statement, session, interrupt, async).ConfigureAwait(false);
            case ExplainStatement explain:
                var plan =
                    statement.Plan(explain.Statement, new CatalogScope(session, Transactions.CurrentCatalog, session.Schema, session.User));
                return RowList.OfLines(PlanColumn, QueryPlanner.Explain(plan));
            case var other:
                RunAtOnce(other);
                break;
        }

        return new StatementResult(-1, null);
    }

    private void RunAtOnce(Statement statement)
    {
        switch (statement)
        {
            case StartTransactionStatement start:
                Transactions.Begin(start.Mode.Isolation ?? IsolationLevel.Unspecified, start.Mode.IsReadOnly);
                break;
            case SetTransactionStatement { IsForSession: true } set:
                SetSessionMode(set.Mode);
                break;
            case SetTransactionStatement set:
                Transactions.SetMode(set.Mode);
                break;
            case RollbackStatement { Savepoint: { } savepoint }:
                Transactions.RollbackTo(savepoint);
                break;
            case RollbackStatement:
                Transactions.Rollback();
                break;
            case SavepointStatement savepoint:
                Transactions.Save(savepoint.Name);
                break;
            case ReleaseSavepointStatement release:
                Transactions.ReleaseSavepoint(release.Name);
                break;
            case SetStatement { Setting: Setting.ReadOnly } set:
                SetSessionMode(new TransactionMode(IsReadOnly: set.Value.Value.AsBoolean));
                break;
            case SetStatement { Setting: Setting.Schema } set:
                session.Schema = Transactions.CurrentCatalog.GetSchema(set.Value.Value.AsText, set.Value);
                break;
            case SetStatement { Setting: Setting.ReferentialIntegrity } set:
                session.Database.ChecksReferences = set.Value.Value.AsBoolean;
                break;
            case SetStatement { Setting: Setting.IgnoreCase } set:
                session.Database.IgnoresCase = set.Value.Value.AsBoolean;
                break;
            case SetStatement { Setting: Setting.MaxRows } set:
                session.MaxRows = (int)set.Value.Value.AsInt64;
                break;
            case CheckpointStatement checkpoint:
                session.ThrowIfReadOnly();
                session.Database.Checkpoint(checkpoint.Defrag);
                break;
            case ShutdownStatement shutdown:
                session.Database.Shutdown(shutdown.Kind);
                break;
            case DisconnectStatement:
                session.Dispose();
                break;
        }
    }

    private void SetSessionMode(TransactionMode mode) => Transactions.SessionMode =
        new(mode.Isolation ?? Transactions.SessionMode.Isolation, mode.IsReadOnly ?? Transactions.SessionMode.IsReadOnly);
}
