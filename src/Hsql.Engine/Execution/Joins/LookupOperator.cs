using Hsql.Ado;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Joins;

/// <summary>Passes its whole input on for the first few outer rows of a run, then hashes it once and gives only the matches.</summary>
internal sealed class LookupOperator(
    Operator input, JoinTable table, Collation[] collations, KeyEvaluator probe, ColumnPicker output, StatementContext context)
    : Operator, IRunCache
{
    // Hashing costs about as much as this many scans.
    private const int ScansBeforeHashing = 8;

    private readonly RowBatch _outerRow = new(Array.Empty<ColumnVector>()) { Count = 1 };
    private readonly SqlValue[] _key = new SqlValue[collations.Length];
    private SpilledIndex? _spilled;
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
            if (!table.Load(input))
            {
                _spilled = new(table.Kinds, collations, context);
                table.Unload(input, _spilled.Add);
                _spilled.Seal();
            }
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
        if (_spilled is not null)
        {
            return _spilled.Next(out var rows) is { } batch ? output.Pick(batch, rows) : null;
        }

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
        _spilled?.Release();
        (_run, _opened, _spilled) = (null, 0, null);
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

        if (_spilled is null)
        {
            table.Find(keys, new Span<int>(ref _next));
            return true;
        }

        for (var i = 0; i < keys.Length; i++)
        {
            _key[i] = keys[i][0];
        }

        _spilled.Seek(_key);
        return true;
    }
}
