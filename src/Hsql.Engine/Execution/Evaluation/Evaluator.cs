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
/// The row form defines it, and evaluates no operand that it does not need. The batch forms loop over the row form unless a subclass has
/// a kernel, which must raise no error that the row form would not.
/// </remarks>
internal abstract class Evaluator(SqlKind kind, Variability variability)
{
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

    public abstract SqlValue Evaluate(RowBatch batch, int row);

    /// <summary>The value of an expression that reads no row.</summary>
    public SqlValue Evaluate() => Evaluate(NoRow, 0);

    /// <summary>The value for every row. The vector is valid until the next call, and may be one of the batch's own.</summary>
    public virtual ColumnVector EvaluateAll(RowBatch batch)
    {
        var result = ResetResult(batch.Count);
        if (!IsUniform)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                result[row] = Evaluate(batch, row);
            }

            return result;
        }

        var value = Evaluate(batch, 0);
        if (value.Kind.OrdersByBits() || value.Kind == SqlKind.Double)
        {
            result.Bits[..batch.Count].Fill(value.Bits);
            return result;
        }

        for (var row = 0; row < batch.Count; row++)
        {
            result[row] = value;
        }

        return result;
    }

    /// <summary>Keeps at the front of <paramref name="rows"/>, which ascend and are not empty, those for which this is true.</summary>
    /// <returns>How many are kept.</returns>
    public virtual int Select(RowBatch batch, Span<int> rows)
    {
        if (IsUniform)
        {
            return Evaluate(batch, 0).AsBoolean ? rows.Length : 0;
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

    protected ColumnVector ResetResult(int count)
    {
        _result ??= new ColumnVector(Kind);
        _result.Reset(count);
        return _result;
    }
}
