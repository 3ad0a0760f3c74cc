using System.Collections.Concurrent;

namespace Hsql.Engine.Statements;

/// <summary>A database's plans by <see cref="StatementShape"/>, shared by its sessions.</summary>
internal sealed class PlanCache
{
    private const int MaxShapes = 512;

    private readonly ConcurrentDictionary<string, PlanFamily> _families = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, PlanFamily>.AlternateLookup<ReadOnlySpan<char>> _byKey;
    private readonly Queue<string> _clock = new();

    public PlanCache() => _byKey = _families.GetAlternateLookup<ReadOnlySpan<char>>();

    public PlanFamily? Find(ReadOnlySpan<char> key)
    {
        if (_byKey.TryGetValue(key, out var family) && !family.WasFound)
        {
            family.WasFound = true;
        }

        return family;
    }

    /// <summary>Adds a shape, in place of the oldest that has not been found since it was last passed over.</summary>
    public PlanFamily Add(ReadOnlySpan<char> key, bool isQuery)
    {
        lock (_clock)
        {
            if (_byKey.TryGetValue(key, out var family))
            {
                return family;
            }

            while (_clock.Count >= MaxShapes)
            {
                var oldest = _clock.Dequeue();
                if (_families[oldest].WasFound)
                {
                    _families[oldest].WasFound = false;
                    _clock.Enqueue(oldest);
                }
                else
                {
                    _families.TryRemove(oldest, out _);
                }
            }

            var shape = key.ToString();
            _clock.Enqueue(shape);
            return _families[shape] = new PlanFamily(isQuery);
        }
    }
}

/// <summary>The plans of one statement: one for each catalog, schema and set of parameter types that it has lately run with.</summary>
internal sealed class PlanFamily(bool isQuery)
{
    private const int MaxPlans = 8;

    private volatile CompiledPlan[] _plans = [];

    public bool IsQuery { get; } = isQuery;

    public bool WasFound { get; set; }

    public CompiledPlan? Find(in PlanScope scope, ReadOnlySpan<SqlValue> parameters)
    {
        foreach (var plan in _plans)
        {
            if (plan.Scope.Matches(scope) && plan.Accepts(parameters) && !plan.IsOutgrown)
            {
                return plan;
            }
        }

        return null;
    }

    /// <summary>The kinds to plan for. A NULL takes the kind that the last plan had there, so that one plan comes to serve all rows.</summary>
    public SqlKind[] KindsFor(ReadOnlySpan<SqlValue> parameters)
    {
        var last = _plans.FirstOrDefault();
        var kinds = new SqlKind[parameters.Length];
        for (var i = 0; i < kinds.Length; i++)
        {
            kinds[i] = parameters[i].IsNull && last is not null ? last.ParameterKinds[i] : parameters[i].Kind;
        }

        return kinds;
    }

    // Two sessions may race here and lose a plan, which is only made again.
    public void Add(CompiledPlan plan) =>
        _plans = [plan, .. _plans.Where(other => other.Scope.SharesCatalog(plan.Scope) && !other.IsOutgrown).Take(MaxPlans - 1)];
}
