using Hsql.Ado;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Joins;

/// <summary>Passes its whole input on for the first few outer rows of a run, then hashes it once and gives only the matches.</summary>
internal sealed class LookupOperator(Operator input, JoinTable table, KeyEvaluator probe, ColumnPicker output, StatementContext context)
    : Operator, IRunCache
{
    // Hashing costs about as much as this many scans.
    private const int ScansBeforeHashing = 8;

    private readonly RowBatch _outerRow = new(Array.Empty<ColumnVector>()) { Count = 1 };
    private int[] _matches = [];
    private long? _run;
    private long _opened;
    private int _next;
    private bool _scans;

    public override void Open()
    {
        if (_run != context.Run)
        {
            Release();
            _run = context.Run;
        }

        if (++_opened == ScansBeforeHashing + 1)
        {
            input.Open();
            table.Load(input);
        }

        _scans = _opened <= ScansBeforeHashing || !TryProbe();
        if (_scans)
        {
            input.Open();
        }
    }

    public override RowBatch? Next()
    {
        if (_scans)
        {
            return input.Next();
        }

        context.ThrowIfInterrupted();
        var count = 0;
        for (; _next != JoinTable.End && count < RowBatch.MaxRows; _next = table.IsUnique ? JoinTable.End : table.Next[_next])
        {
            Scratch.Grow(ref _matches, count + 1);
            _matches[count++] = _next;
        }

        return count == 0 ? null : output.Pick(table.Rows, _matches.AsSpan(0, count));
    }

    public override void Close() => input.Close();

    public void Release()
    {
        (_run, _opened) = (null, 0);
        table.Clear();
    }

    private bool TryProbe()
    {
        ColumnVector[] keys;
        try
        {
            keys = probe.EvaluateAll(_outerRow);
        }
        catch (HsqlException)
        {
            // The error belongs to the filter above, which may never come to this key.
            return false;
        }

        table.Find(keys, new Span<int>(ref _next));
        return true;
    }
}
