using Hsql.Engine.Execution.Evaluation;

namespace Hsql.Engine.Execution.Windows;

/// <summary>The values of some expressions for every row of a window's input.</summary>
internal sealed class RowValues(Evaluator[] expressions)
{
    private readonly KeyEvaluator _evaluator = new(expressions);
    private readonly RowBuffer _values = new([.. expressions.Select(expression => expression.Kind)]);

    public RowBatch Rows => _values.Rows;

    public SqlValue this[int expression, int row] => Rows.Columns[expression][row];

    public BufferReader NewReader() => new(_evaluator.Kinds);

    public void Append(RowBatch batch) => _values.Append(_evaluator.EvaluateAll(batch), batch.Count);

    public void Clear() => _values.Clear();
}
