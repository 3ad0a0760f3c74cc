namespace Hsql.Engine.Execution.Evaluation;

internal sealed class ConstantEvaluator(SqlValue value, SqlKind kind) : Evaluator(kind, Variability.PerRun)
{
    public override bool CanFail => false;

    public override SqlValue Evaluate(RowBatch batch, int row) => value;
}

internal sealed class ParameterEvaluator(SqlValue[] parameters, int index, SqlKind kind) : Evaluator(kind, Variability.PerRun)
{
    public override bool CanFail => false;

    public override SqlValue Evaluate(RowBatch batch, int row) => parameters[index];
}

internal sealed class ColumnEvaluator(int position, SqlKind kind) : Evaluator(kind, Variability.PerRow)
{
    public override bool CanFail => false;

    public override SqlValue Evaluate(RowBatch batch, int row) => batch.Columns[position][row];

    public override ColumnVector Stored(RowBatch batch) => batch.Columns[position];
}

/// <summary>A value that something further out sets before it runs what reads it: an outer column, or the subject of a CASE.</summary>
internal sealed class Slot(SqlKind kind, Variability variability)
{
    public SqlValue Value { get; set; }

    /// <summary>While this is set it counts instead, and has a value at the position of each row that is being evaluated.</summary>
    public ColumnVector? Values { get; set; }

    /// <summary>An evaluator for one use, since two uses may be asked for different rows.</summary>
    public Evaluator NewReader() => new Reader(this, kind, variability);

    private sealed class Reader(Slot slot, SqlKind kind, Variability variability) : Evaluator(kind, variability)
    {
        public override bool CanFail => false;

        public override SqlValue Evaluate(RowBatch batch, int row) => slot.Values is { } values ? values[row] : slot.Value;

        public override ColumnVector? Stored(RowBatch batch) => slot.Values;
    }
}
