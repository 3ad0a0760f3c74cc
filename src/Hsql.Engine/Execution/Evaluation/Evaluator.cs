using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>How often an expression's value can change.</summary>
internal enum Variability
{
    PerRun,
    PerBatch,
    PerRow,
}

/// <summary>Computes an expression.</summary>
/// <remarks>
/// The row form defines it, and evaluates no operand that it does not need. The batch forms take a list of rows, which ascend. They ask
/// each operand for just the rows that the row form would, and so raise no error that it would not.
/// </remarks>
internal abstract class Evaluator(SqlKind kind, Variability variability)
{
    /// <summary>Fewer rows than this are quicker in the row form.</summary>
    protected const int FewestRowsForKernel = 8;

    private static readonly RowBatch NoRow = new(Array.Empty<ColumnVector>());

    private ColumnVector? _result;

    protected Evaluator(SqlKind kind, params ReadOnlySpan<Evaluator> operands)
        : this(kind, Highest(operands))
    {
    }

    /// <summary>The kind of each value that is not NULL.</summary>
    public SqlKind Kind { get; } = kind;

    public Variability Variability { get; } = variability;

    /// <summary>Whether all rows of a batch have the same value.</summary>
    public bool IsUniform => Variability != Variability.PerRow;

    /// <summary>False promises that evaluating it now raises no error and costs next to nothing.</summary>
    public virtual bool CanFail => true;

    public abstract SqlValue Evaluate(RowBatch batch, int row);

    /// <summary>The value of an expression that reads no row.</summary>
    public SqlValue Evaluate() => Evaluate(NoRow, 0);

    /// <summary>The value for every row. The vector is valid until the next call, and may be one of the batch's own.</summary>
    public ColumnVector EvaluateAll(RowBatch batch) => Stored(batch) ?? EvaluateRows(batch, Scratch.AllRows(batch.Count));

    /// <summary>The same for some rows, whose values come one after another.</summary>
    public ColumnVector EvaluateRows(RowBatch batch, ReadOnlySpan<int> rows)
    {
        if (Stored(batch) is { } stored)
        {
            if (rows.Length == batch.Count)
            {
                return stored;
            }

            ResetResult(rows.Length).Gather(stored, rows);
            return _result!;
        }

        if (!IsUniform || rows.IsEmpty)
        {
            return rows.Length < FewestRowsForKernel ? ComputeEach(batch, rows) : Compute(batch, rows);
        }

        var value = Evaluate(batch, 0);
        Lanes.Fill(ResetResult(rows.Length), rows.Length, value);
        return _result!;
    }

    /// <summary>A vector that already has the values at their rows' own positions, if there is one.</summary>
    public virtual ColumnVector? Stored(RowBatch batch) => null;

    /// <summary>Keeps at the front of <paramref name="rows"/>, which ascend and are not empty, those for which this is true.</summary>
    /// <returns>How many are kept.</returns>
    public virtual int Select(RowBatch batch, Span<int> rows)
    {
        if (IsUniform)
        {
            return Evaluate(batch, 0).AsBoolean ? rows.Length : 0;
        }

        if (rows.Length >= FewestRowsForKernel)
        {
            return Narrow(batch, rows);
        }

        var kept = 0;
        foreach (var row in rows)
        {
            rows[kept] = row;
            kept += Evaluate(batch, row).AsBoolean ? 1 : 0;
        }

        return kept;
    }

    protected static Variability Highest(ReadOnlySpan<Evaluator> operands)
    {
        var highest = Variability.PerRun;
        foreach (var operand in operands)
        {
            highest = operand.Variability > highest ? operand.Variability : highest;
        }

        return highest;
    }

    /// <summary>Keeps the rows for which a condition has this value, and is not NULL.</summary>
    protected static int KeepWhere(Evaluator condition, bool wanted, RowBatch batch, Span<int> rows)
    {
        var (values, count) = condition.Stored(batch) is { } stored
            ? (stored, batch.Count)
            : (condition.EvaluateRows(batch, rows), rows.Length);
        return Selection.Within(values.Bits[..count], 0, 0, negates: wanted, Lanes.NullsOf(values, count), rows);
    }

    /// <summary><see cref="EvaluateRows"/> for many rows whose values differ.</summary>
    protected virtual ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows) => ComputeEach(batch, rows);

    /// <summary><see cref="Select"/> for many rows whose values differ.</summary>
    protected virtual int Narrow(RowBatch batch, Span<int> rows) => KeepWhere(this, wanted: true, batch, rows);

    /// <summary>Readies a result that is NULL where an operand is.</summary>
    protected ColumnVector ResetResult(int count, params ReadOnlySpan<ColumnVector> operands)
    {
        var result = ResetResult(count);
        foreach (var operand in operands)
        {
            Lanes.AddNulls(operand, result, count);
        }

        return result;
    }

    protected ColumnVector ResetResult(int count)
    {
        _result ??= new ColumnVector(Kind);
        _result.Reset(count);
        return _result;
    }

    private ColumnVector ComputeEach(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var result = ResetResult(rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            result[i] = Evaluate(batch, rows[i]);
        }

        return result;
    }
}
