using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <summary>The plans of one statement: one for each scope, set of parameter types and selectivity that it has lately run with.</summary>
internal sealed class PlanFamily(Statement syntax)
{
    private const int MaxPlans = 16;

    // How far a run's estimates may be from a plan's. A full family is more lenient, or it might plan at every run.
    private const double Tolerance = 4;
    private const double ToleranceWhenFull = 16;

    // The parameters that go straight into a column. A NULL means the same there whatever type was planned for, so rows with NULLs in
    // different places share a plan. Anywhere else, as in COALESCE(?, ?), the type decides the result.
    private readonly HashSet<int> _storedParameters =
        [.. StoredValues(syntax).OfType<ParameterExpression>().Select(parameter => parameter.Index)];
    private volatile CompiledPlan[] _plans = [];

    public bool IsQuery { get; } = CommandStatement.IsQuery(syntax);

    /// <summary>Whether it needs its table to itself, as DDL does.</summary>
    public bool LocksTable { get; } = syntax is TruncateStatement { RestartIdentity: true };

    public bool WasFound { get; set; }

    /// <summary>A text that has had this shape, by which others are recognised.</summary>
    public StatementTemplate? Template { get; set; }

    public CompiledPlan? Find(in PlanScope scope, ReadOnlySpan<SqlValue> parameters)
    {
        var plans = _plans;
        foreach (var plan in plans)
        {
            if (plan.Scope.Serves(scope) && Fit(parameters, plan.ParameterKinds) && !plan.IsOutgrown
                && plan.Suits(parameters, plans.Length < MaxPlans ? Tolerance : ToleranceWhenFull))
            {
                return plan;
            }
        }

        return null;
    }

    /// <summary>The kinds to plan for. A stored NULL keeps the last plan's kind, so that one plan comes to serve all rows.</summary>
    public SqlKind[] KindsFor(ReadOnlySpan<SqlValue> parameters)
    {
        var last = _plans.FirstOrDefault();
        var kinds = new SqlKind[parameters.Length];
        for (var i = 0; i < kinds.Length; i++)
        {
            kinds[i] = last is not null && IsStoredNull(parameters, i) ? last.ParameterKinds[i] : parameters[i].Kind;
        }

        return kinds;
    }

    // Two sessions may race here and lose a plan, which is only made again.
    public void Add(CompiledPlan plan) =>
        _plans = [plan, .. _plans.Where(other => other.Scope.SharesCatalog(plan.Scope) && !other.IsStale).Take(MaxPlans - 1)];

    private static IEnumerable<Expression> StoredValues(Statement syntax) => syntax switch
    {
        InsertStatement { Source: { Body: ValuesBody values, OrderBy.Count: 0, Limit: null, Offset: null } } =>
            values.Rows.SelectMany(row => row),
        UpdateStatement update => update.Assignments.Select(assignment => assignment.Value),
        _ => [],
    };

    private bool IsStoredNull(ReadOnlySpan<SqlValue> parameters, int index) =>
        parameters[index].IsNull && _storedParameters.Contains(index);

    private bool Fit(ReadOnlySpan<SqlValue> parameters, SqlKind[] kinds)
    {
        for (var i = 0; i < parameters.Length; i++)
        {
            if (parameters[i].Kind != kinds[i] && !IsStoredNull(parameters, i))
            {
                return false;
            }
        }

        return true;
    }
}
