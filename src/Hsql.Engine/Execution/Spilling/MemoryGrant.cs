using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>One holder's part of the <see cref="MemoryBudget"/>.</summary>
internal sealed class MemoryGrant(StatementContext context)
{
    // Memory is drawn in steps, and the first is not counted, so that small statements never touch the shared total.
    private const long LargestStep = 64 << 10;

    // However much the others hold, each may have this share, so that none is left to spill a batch at a time.
    private const int AssuredShare = 32;

    // Keeps the rows of one holder well within what an array can index.
    private const long MostBytes = 8L << 30;

    private MemoryBudget? _budget;
    private long _drawn;

    /// <summary>Asks to hold this many bytes in all. If it is refused, what was drawn before stays drawn.</summary>
    public bool TryHold(long bytes)
    {
        var limit = context.Catalog.Settings.QueryMemory;
        var step = Math.Min(LargestStep, limit / AssuredShare);
        if (bytes <= _drawn + step)
        {
            return true;
        }

        _budget = context.Session.Database.QueryMemory;
        var others = _budget.Add(bytes - _drawn) - bytes;

        // A quarter of what is free is left for the operators that have yet to start.
        if (bytes > Math.Min(MostBytes, Math.Max(limit / AssuredShare, (limit - others) / 4 * 3)))
        {
            _budget.Add(_drawn - bytes);
            return false;
        }

        _drawn = bytes;
        return true;
    }

    /// <summary>Gives everything back. The statement need not be running.</summary>
    public void Release()
    {
        if (_drawn > 0)
        {
            _budget!.Add(-_drawn);
            _drawn = 0;
        }
    }
}
