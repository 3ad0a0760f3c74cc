using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Execution;
using Hsql.Engine.Tables;
using Hsql.Engine.Writing;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Statements;

/// <summary>All but the text and the parameters that decides what a statement means.</summary>
internal readonly record struct PlanScope(Catalog Catalog, string Schema, string User, int MaxRows, long LoginId)
{
    /// <summary>The <see cref="LoginId"/> of a plan that serves every session, as all do that use no temporary table.</summary>
    public const long AnySession = -1;

    public bool SharesCatalog(in PlanScope other) => ReferenceEquals(Catalog, other.Catalog);

    public bool Serves(in PlanScope other) => SharesCatalog(other) && Schema == other.Schema && User == other.User
        && MaxRows == other.MaxRows && (LoginId == AnySession || LoginId == other.LoginId);
}

/// <summary>A plan, and the idle executors that have been built from it.</summary>
internal sealed class CompiledPlan
{
    private const int MaxIdleExecutors = 16;

    // A plan is made again once a table has grown or shrunk by this factor.
    private const int Drift = 4;
    private const int SmallTable = 16;

    private readonly StatementPlan _plan;
    private readonly (VersionedTable Table, long FewestRows, long MostRows)[] _assumedSizes;
    private readonly Slot[] _idle = new Slot[MaxIdleExecutors];

    public CompiledPlan(StatementPlan plan, PlanScope scope, Catalog catalog, SqlKind[] parameterKinds)
    {
        _plan = plan;
        _assumedSizes = [.. plan.Tables.OfType<Table>().Where(table => table.External is null)
            .Select(t => (t.Rows, (t.EstimatedRows / Drift) - SmallTable, (t.EstimatedRows * Drift) + SmallTable))];
        Sources = SourceWatch.ReachedFrom(plan.Tables.OfType<Table>(), (plan as ChangePlan)?.Table as Table, catalog);
        Scope = scope;
        Catalog = catalog;
        ParameterKinds = parameterKinds;
        Columns = [.. OutputsOf(plan).Select(column => Describe(column, scope.Catalog))];
    }

    public PlanScope Scope { get; }

    /// <summary>The scope's catalog, with the session's own temporary tables if it uses any.</summary>
    public Catalog Catalog { get; }

    /// <summary>The tables whose files must not have changed when it starts.</summary>
    public Table[] Sources { get; }

    public Profile? Profile { get; set; }

    public SqlKind[] ParameterKinds { get; }

    public IReadOnlyList<ResultColumn> Columns { get; }

    public bool ReadsExternalTables => _plan.Tables.Any(table => table is Table { External: not null });

    public bool ReadsTables => !_plan.Tables.IsEmpty;

    public bool IsStale => IsOutgrown || _plan.Assumptions.Any(assumption => assumption.IsLost);

    public bool IsOutgrown
    {
        get
        {
            foreach (var (table, fewest, most) in _assumedSizes)
            {
                if (table.StoredRows < fewest || table.StoredRows > most)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Whether the estimates that it was chosen by are, for these values, still within a factor of the truth.</summary>
    public bool Suits(ReadOnlySpan<SqlValue> parameters, double tolerance)
    {
        foreach (var assumption in _plan.Assumptions)
        {
            if (!assumption.Holds(parameters, tolerance))
            {
                return false;
            }
        }

        return true;
    }

    public Executor Rent()
    {
        foreach (ref var slot in _idle.AsSpan())
        {
            if (slot.Executor is not null && Interlocked.Exchange(ref slot.Executor, null) is { } executor)
            {
                return executor;
            }
        }

        return _plan switch
        {
            QueryPlan query => new QueryExecutor(this, query),
            InsertPlan insert => new InsertExecutor(this, insert),
            UpdatePlan update => new UpdateExecutor(this, update),
            MergePlan merge => new MergeExecutor(this, merge),
            TruncatePlan truncate => new TruncateExecutor(this, truncate),
            _ => new DeleteExecutor(this, (DeletePlan)_plan),
        };
    }

    // Two returns may race for a slot and drop an executor, which is only built again.
    public void Return(Executor executor)
    {
        foreach (ref var slot in _idle.AsSpan())
        {
            if (slot.Executor is null)
            {
                Volatile.Write(ref slot.Executor, executor);
                return;
            }
        }
    }

    private static IEnumerable<OutputColumn> OutputsOf(StatementPlan plan) =>
        plan is QueryPlan query ? query.Columns : ((ChangePlan)plan).Returning.Select(item => item.Column);

    private static ResultColumn Describe(OutputColumn column, Catalog catalog) => new(column.Name, column.Type)
    {
        IsNullable = column.IsNullable,
        IsKey = column.IsKey,
        IsIdentity = column.BaseColumn?.IsIdentity ?? false,
        IsGenerated = column.BaseColumn is Column { Computed: not null } or Column { Identity.IsAlways: true },
        IsSizeEnforced = column.BaseColumn is not null && catalog.Settings.EnforcesSizes,
        BaseSchema = column.BaseTable?.Schema,
        BaseTable = column.BaseTable?.Name,
        BaseColumn = column.BaseColumn?.Name,
    };

    // A struct, so that taking a reference into the array needs no type check.
    private struct Slot
    {
        public Executor? Executor;
    }
}
