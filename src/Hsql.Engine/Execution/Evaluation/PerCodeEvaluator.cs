using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Functions;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>Computes an expression of one text column once for each dictionary code, on the first row that has the code.</summary>
internal sealed class PerCodeEvaluator(Evaluator inner, int position, StatementContext context) : Evaluator(inner.Kind, inner), IRunCache
{
    // The results are outside the memory budget.
    private const int MostPayload = 2 << 20;

    private const int Unknown = 0;
    private const int Asked = -1;
    private const int Fails = 1;
    private const int Holds = 2;

    private TextCodes? _dictionary;
    private long _run;
    private long _rowsSeen;

    // By code: the verdict as a condition, and one more than the position of the value.
    private int[] _verdicts = [];
    private int[] _places = [];
    private RowBatch? _values;
    private TextCodes? _texts;
    private long _payload;

    private int[] _found = [];
    private int[] _asked = [];

    /// <summary>The position of the one text column on which alone an expression depends during a run, or -1.</summary>
    /// <param name="expression">The expression.</param>
    /// <param name="columns">The columns of the batches.</param>
    /// <param name="hasOuterSubject">Whether it is inside a CASE, whose subject it may read.</param>
    public static int SoleColumn(BoundExpression expression, ImmutableArray<PlanColumn> columns, bool hasOuterSubject)
    {
        PlanColumn? sole = null;
        foreach (var part in expression is BoundIsNull { Operands: [BoundColumn] } ? [] : expression.Walk())
        {
            if (part is BoundSubquery or BoundCall { Function.Volatility: Volatility.Volatile } || (part is BoundSubject && hasOuterSubject)
                || (part is BoundColumn { Column: var column } && (column.Type.Kind != SqlKind.Text || (sole ??= column) != column)))
            {
                return -1;
            }
        }

        return sole is null ? -1 : columns.IndexOf(sole);
    }

    public override SqlValue Evaluate(RowBatch batch, int row) => inner.Evaluate(batch, row);

    public void Release()
    {
        if (_rowsSeen > 0)
        {
            Restart(null);
        }
    }

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        if (!TryUse(batch, rows.Length) || _payload > MostPayload || _texts?.Count > TextCodes.MaxCount - rows.Length)
        {
            return inner.EvaluateRows(batch, rows);
        }

        var codes = batch.Columns[position].Codes;
        Scratch.Grow(ref _places, _dictionary!.Count);
        var places = Recall(_places, codes, rows);
        if (places.Contains(Unknown - 1))
        {
            var asked = Ask(_places, codes, rows);
            var first = Keep(inner.EvaluateRows(batch, asked), asked.Length);
            for (var i = 0; i < asked.Length; i++)
            {
                _places[codes[asked[i]]] = first + i + 1;
            }

            places = Recall(_places, codes, rows);
        }

        var result = ResetResult(rows.Length);
        result.Gather(_values!.Columns[0], places);
        return result;
    }

    [MethodImpl(Kernel.Options)]
    protected override int Narrow(RowBatch batch, Span<int> rows)
    {
        if (!TryUse(batch, rows.Length))
        {
            return inner.Select(batch, rows);
        }

        var codes = batch.Columns[position].Codes;
        Scratch.Grow(ref _verdicts, _dictionary!.Count);
        var verdicts = Recall(_verdicts, codes, rows);
        if (verdicts.Contains(Unknown - 1))
        {
            var asked = Ask(_verdicts, codes, rows);
            foreach (var row in asked)
            {
                _verdicts[codes[row]] = Fails;
            }

            foreach (var row in asked[..inner.Select(batch, asked)])
            {
                _verdicts[codes[row]] = Holds;
            }

            verdicts = Recall(_verdicts, codes, rows);
        }

        var kept = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            rows[kept] = rows[i];
            kept += verdicts[i];
        }

        return kept;
    }

    // Clearing a table by code must be paid for by the rows.
    private bool TryUse(RowBatch batch, int rows)
    {
        if (batch.Columns[position].Dictionary is not { } dictionary)
        {
            return false;
        }

        if (dictionary != _dictionary || _run != context.Run)
        {
            Restart(dictionary);
        }

        return (_rowsSeen += rows) >= Math.Max(dictionary.Count / 16, 32);
    }

    private void Restart(TextCodes? dictionary) =>
        (_dictionary, _run, _rowsSeen, _verdicts, _places, _values, _texts, _payload) = (dictionary, context.Run, 0, [], [], null, null, 0);

    // Each row's entry, less one.
    [MethodImpl(Kernel.Options)]
    private Span<int> Recall(int[] table, ReadOnlySpan<ushort> codes, ReadOnlySpan<int> rows)
    {
        var found = Scratch.Take(ref _found, rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            found[i] = table[codes[rows[i]]] - 1;
        }

        return found;
    }

    // The first row of each code that has no entry.
    [MethodImpl(Kernel.Options)]
    private Span<int> Ask(int[] table, ReadOnlySpan<ushort> codes, ReadOnlySpan<int> rows)
    {
        var asked = Scratch.Take(ref _asked, rows.Length);
        var count = 0;
        foreach (var row in rows)
        {
            if (table[codes[row]] == Unknown)
            {
                (table[codes[row]], asked[count++]) = (Asked, row);
            }
        }

        return asked[..count];
    }

    // Text results get codes of their own, so that what reads them gains too.
    private int Keep(ColumnVector results, int count)
    {
        _values ??= new RowBatch([Kind]);
        var (kept, first) = (_values.Columns[0], _values.Count);
        _values.Count += count;
        _payload += Footprint.OfPayloads([results], 0, count);
        kept.EnsureCapacity(_values.Count);
        if (Kind != SqlKind.Text || !kept.TryWriteCodes(_texts ??= new(), first, count, out var codes))
        {
            kept.CopyFrom(results, 0, count, first);
            return first;
        }

        for (var i = 0; i < count; i++)
        {
            kept.MayHaveNulls |= kept.Nulls[first + i] = results.Nulls[i];
            codes[i] = results.Nulls[i] ? default : _texts.Add(results[i].AsText);
        }

        return first;
    }
}
