namespace Hsql.Engine.Execution.Evaluation;

internal sealed class ConstantEvaluator(SqlValue value, SqlKind kind) : Evaluator(kind, Variability.PerRun)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => value;
}

internal sealed class ParameterEvaluator(SqlValue[] parameters, int index, SqlKind kind) : Evaluator(kind, Variability.PerRun)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => parameters[index];
}

internal sealed class ColumnEvaluator(int position, SqlKind kind) : Evaluator(kind, Variability.PerRow)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => batch.Columns[position][row];

    public override ColumnVector EvaluateAll(RowBatch batch) => batch.Columns[position];
}

/// <summary>A value that something further out sets before it runs what reads it: an outer column, or the subject of a CASE.</summary>
internal sealed class Slot(SqlKind kind, Variability variability) : Evaluator(kind, variability)
{
    public SqlValue Value { get; set; }

    public override SqlValue Evaluate(RowBatch batch, int row) => Value;
}
