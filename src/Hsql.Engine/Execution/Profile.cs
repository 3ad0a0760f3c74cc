using System.Collections.Concurrent;
using System.Diagnostics;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution;

/// <summary>What the operators of one statement did, by plan node. A node's operators may be several, on several threads.</summary>
internal sealed class Profile
{
    private readonly ConcurrentDictionary<PlanNode, Totals> _totals = new(ReferenceEqualityComparer.Instance);

    /// <summary>The plan that was made last, which is the one that ran.</summary>
    public StatementPlan? Plan { get; set; }

    public Operator Watch(PlanNode node, Operator watched) => new WatchingOperator(watched, _totals.GetOrAdd(node, _ => new()));

    /// <summary>The time includes that of the node's inputs. Null for a node that has no operator of its own.</summary>
    public (long Rows, long Loops, TimeSpan Time)? Of(PlanNode node) =>
        _totals.TryGetValue(node, out var totals) ? (totals.Rows, totals.Loops, Stopwatch.GetElapsedTime(0, totals.Ticks)) : null;

    private sealed class Totals
    {
        public long Rows;
        public long Loops;
        public long Ticks;
    }

    private sealed class WatchingOperator(Operator input, Totals totals) : Operator
    {
        // A join opens its hashed side also when it is going to share a table, so only reading counts as a loop.
        private bool _isUnread;

        public override void Open()
        {
            var start = Stopwatch.GetTimestamp();
            input.Open();
            _isUnread = true;
            Interlocked.Add(ref totals.Ticks, Stopwatch.GetTimestamp() - start);
        }

        public override RowBatch? Next()
        {
            var start = Stopwatch.GetTimestamp();
            var batch = input.Next();
            Interlocked.Add(ref totals.Loops, _isUnread ? 1 : 0);
            _isUnread = false;
            Interlocked.Add(ref totals.Rows, batch?.Count ?? 0);
            Interlocked.Add(ref totals.Ticks, Stopwatch.GetTimestamp() - start);
            return batch;
        }

        public override void Close() => input.Close();
    }
}
