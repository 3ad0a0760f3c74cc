using System.Data;
using System.Data.Common;
using System.Reflection;
using Hsql.Ado;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Postgres.Tests;

/// <summary>The real store, cut off at one step of a commit. A crash is a copy of the files as they were at that step.</summary>
public sealed class TwoPhaseTests(PostgresServer server) : PostgresTest(server)
{
    private const string Tables = "CREATE POSTGRES TABLE t (a INT); CREATE TABLE m (a INT)";
    private const string Both = "SELECT (SELECT SUM(a) FROM t), (SELECT SUM(a) FROM m)";

    private string? _cutAt;
    private bool _isCut;

    private string Crashed => $"file:{Folder}/crashed/db";

    [SkippableTheory]
    [InlineData("before Prepare", "", false)]
    [InlineData("after Prepare", "", false)]
    [InlineData("before Commit", "", true)]
    [InlineData("before Commit", "SET WRITE_DELAY 100", true)]
    [InlineData("after Commit", "", true)]
    public void A_crash_at_any_step_leaves_all_or_nothing(string step, string setting, bool isCommitted)
    {
        CommitUntil(step, setting, isCommitted);

        var recovered = Open(Crashed);

        Assert.Empty(Prepared());
        Assert.Equal(isCommitted ? "3 | 3" : "1 | 1", recovered.Row(Both));
    }

    [SkippableTheory]
    [InlineData("before Prepare", false)]
    [InlineData("after Prepare", false)]
    [InlineData("before Commit", true)]
    [InlineData("after Commit", true)]
    public void A_connection_lost_at_any_step_is_settled_by_the_next_transaction(string step, bool isCommitted)
    {
        var db = CommitUntil(step, "", isCommitted);

        _isCut = false;

        Assert.Equal(isCommitted ? "3 | 3" : "1 | 1", db.Row(Both));
        Assert.Empty(Prepared());
    }

    [SkippableTheory]
    [InlineData("CHECKPOINT; SHUTDOWN IMMEDIATELY")]
    [InlineData("SET SCRIPTFORMAT TEXT; CHECKPOINT; SHUTDOWN IMMEDIATELY")]
    [InlineData("SHUTDOWN SCRIPT")]
    [InlineData("SHUTDOWN COMPACT")]
    public void A_decision_outlasts_the_log_that_it_was_in(string ending)
    {
        CommitUntil("before Commit", "", isCommitted: true).Run(ending);
        CloseAll();
        Assert.Single(Prepared());

        Assert.Equal("3 | 3", Open(InFiles).Row(Both));
    }

    [SkippableFact]
    public void Recovery_leaves_the_transactions_of_other_databases_alone()
    {
        CommitUntil("before Commit", "", isCommitted: true);
        var other = $"file:{Folder}/other/db";
        Open(other).Run("CREATE POSTGRES TABLE u (a INT); CREATE TABLE m (a INT); SET AUTOCOMMIT FALSE; " +
            "INSERT INTO u VALUES (1); INSERT INTO m VALUES (1); COMMIT; SHUTDOWN");

        Assert.Equal("1", Open(other).Row("SELECT a FROM u"));

        Assert.Single(Prepared());
        Assert.Equal("3 | 3", Open(Crashed).Row(Both));
    }

    [SkippableFact]
    public void Two_servers_commit_together_only_where_files_can_hold_the_decision()
    {
        const string Writes = "START TRANSACTION; INSERT INTO t VALUES (1); INSERT INTO m VALUES (1); COMMIT";
        var second = Server.CreateDatabase();
        var (files, memory) = (Open(InFiles, AddSecond), Open(add: AddSecond));
        files.Run("CREATE POSTGRES TABLE t (a INT); CREATE SECOND TABLE m (a INT)");
        memory.Run("CREATE POSTGRES TABLE t SOURCE 't'; CREATE SECOND TABLE m SOURCE 'm'");

        files.Run(Writes);
        memory.Fails("IM001", Writes);

        Assert.Equal("1 | 1", memory.Row(Both));

        void AddSecond(HsqlBuilder parts) => parts.AddPostgresStore(second, "second");
    }

    private static string Writes(int value) => $"START TRANSACTION; INSERT INTO t VALUES ({value}); INSERT INTO m VALUES ({value})";

    private List<string> Prepared() => Remote("SELECT gid FROM pg_prepared_xacts WHERE database = current_database()");

    private DbConnection CommitUntil(string step, string setting, bool isCommitted)
    {
        var db = Open(InFiles, parts =>
        {
            var real = (StoreRegistration)parts.Services.Last(service => service.ServiceType == typeof(StoreRegistration))
                .ImplementationInstance!;
            parts.Services.AddSingleton(real with { Create = services => new CutStore((IExternalStore)real.Create(services), Reach) });
        });
        db.Run($"{Tables}; {Writes(1)}; COMMIT; {setting}; {Writes(2)}");
        _cutAt = step;

        var failure = Record.Exception(() => db.Run("COMMIT"));

        Assert.Equal(isCommitted ? null : "08006", (failure as HsqlException)?.SqlState);
        return db;
    }

    private void Reach(string step)
    {
        if (step == _cutAt)
        {
            (_cutAt, _isCut) = (null, true);
            var copy = Directory.CreateDirectory($"{Folder}/crashed").FullName;
            foreach (var file in Directory.GetFiles(Folder).Where(path => Path.GetExtension(path) != ".lck"))
            {
                File.Copy(file, Path.Join(copy, Path.GetFileName(file)));
            }
        }

        if (_isCut && step != "before Dispose" && step != "after Dispose")
        {
            throw SqlError.ConnectionFailed.With("The connection was cut.");
        }
    }

    /// <summary>Reports each call of a transaction, before and after it is made.</summary>
    public class Steps : DispatchProxy
    {
        internal IExternalTransaction Real { get; set; } = null!;

        internal Action<string> Reach { get; set; } = null!;

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            Reach($"before {targetMethod!.Name}");
            var result = targetMethod.Invoke(Real, BindingFlags.DoNotWrapExceptions, null, args, null);
            Reach($"after {targetMethod.Name}");
            return result;
        }
    }

    private sealed class CutStore(IExternalStore real, Action<string> reach) : IExternalStore, IDisposable
    {
        public string Locate(string schema, string table) => real.Locate(schema, table);

        public IExternalTable Open(TableSchema schema, string location) => real.Open(schema, location);

        public IExternalTransaction Begin(IsolationLevel level)
        {
            var transaction = DispatchProxy.Create<IExternalTransaction, Steps>();
            (((Steps)transaction).Real, ((Steps)transaction).Reach) = (real.Begin(level), reach);
            return transaction;
        }

        public void Resolve(string prefix, string committed)
        {
            reach("before Resolve");
            real.Resolve(prefix, committed);
        }

        public void Dispose() => ((IDisposable)real).Dispose();
    }
}
