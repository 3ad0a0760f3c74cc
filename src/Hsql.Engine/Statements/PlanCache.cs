using System.Collections.Concurrent;
using Hsql.Sql;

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
    public PlanFamily Add(ReadOnlySpan<char> key, Statement syntax)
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
            return _families[shape] = new PlanFamily(syntax);
        }
    }
}
