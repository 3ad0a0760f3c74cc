using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Operators;

/// <summary>An operator with one input, which it opens and closes with itself.</summary>
internal abstract class UnaryOperator(Operator input) : Operator
{
    protected Operator Input { get; } = input;

    public override void Open()
    {
        Reset();
        Input.Open();
    }

    public sealed override void Close()
    {
        Reset();
        Input.Close();
    }

    /// <summary>Forgets all rows.</summary>
    protected virtual void Reset()
    {
    }
}

internal sealed class ValuesOperator(Evaluator[][] rows, RowBatch output, StatementContext context) : Operator
{
    private int _next;

    public override void Open() => _next = 0;

    public override RowBatch? Next()
    {
        if (_next == rows.Length)
        {
            return null;
        }

        context.ThrowIfInterrupted();
        output.Reset(Math.Min(RowBatch.MaxRows, rows.Length - _next));
        for (var row = 0; row < output.Count; row++, _next++)
        {
            for (var i = 0; i < output.Columns.Length; i++)
            {
                output.Columns[i][row] = rows[_next][i].Evaluate();
            }
        }

        return output;
    }

    public override void Close() => _next = rows.Length;
}

internal sealed class FilterOperator(Operator input, Evaluator condition, ColumnPicker output) : UnaryOperator(input)
{
    private int[] _rows = [];

    public override RowBatch? Next()
    {
        while (Input.Next() is { } batch)
        {
            var rows = Scratch.AllRows(ref _rows, batch.Count);
            var kept = condition.Select(batch, rows);
            if (kept > 0)
            {
                return kept == batch.Count ? output.Pick(batch) : output.Pick(batch, rows[..kept]);
            }
        }

        return null;
    }
}

/// <summary>Computes a column at a time, but the volatile values a row at a time, so that a sequence counts along each row.</summary>
internal sealed class ProjectOperator(Operator input, Evaluator[] values, bool[] isVolatile) : UnaryOperator(input)
{
    private readonly int[] _volatile = [.. Enumerable.Range(0, values.Length).Where(i => isVolatile[i])];
    private readonly RowBatch _output = new(values.Select(value => value.Kind));

    public override RowBatch? Next()
    {
        if (Input.Next() is not { } batch)
        {
            return null;
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (isVolatile[i])
            {
                _output.Columns[i].Reset(batch.Count);
            }
            else
            {
                _output.Columns[i] = values[i].EvaluateAll(batch);
            }
        }

        for (var row = 0; _volatile.Length > 0 && row < batch.Count; row++)
        {
            foreach (var i in _volatile)
            {
                _output.Columns[i][row] = values[i].Evaluate(batch, row);
            }
        }

        _output.Count = batch.Count;
        return _output;
    }
}

internal sealed class LimitOperator(Operator input, WindowEvaluator window, RowBatch output) : UnaryOperator(input)
{
    private long _toSkip;
    private long _toReturn;

    public override void Open()
    {
        (_toSkip, _toReturn) = window.Evaluate();
        base.Open();
    }

    public override RowBatch? Next()
    {
        while (_toReturn > 0 && Input.Next() is { } batch)
        {
            var start = (int)Math.Min(_toSkip, batch.Count);
            var count = (int)Math.Min(_toReturn, batch.Count - start);
            (_toSkip, _toReturn) = (_toSkip - start, _toReturn - count);
            if (count > 0)
            {
                return count == batch.Count ? batch : Slice(batch, start, count);
            }
        }

        return null;
    }

    private RowBatch Slice(RowBatch batch, int start, int count)
    {
        output.Reset(count);
        for (var i = 0; i < output.Columns.Length; i++)
        {
            output.Columns[i].CopyFrom(batch.Columns[i], start, count);
        }

        return output;
    }
}
