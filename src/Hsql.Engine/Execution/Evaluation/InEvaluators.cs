using Hsql.Engine.Execution.Kernels;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>IN with a list that is short or that changes from row to row. The first operand is the tested value.</summary>
internal sealed class InListEvaluator(Evaluator[] operands, Collation collation) : Evaluator(SqlKind.Boolean, operands)
{
    private MembershipKernel? _kernel;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        var value = operands[0].Evaluate(batch, row);
        var result = value.IsNull ? value : SqlValue.From(false);
        for (var i = 1; i < operands.Length && !value.IsNull; i++)
        {
            var item = operands[i].Evaluate(batch, row);
            if (item.IsNull)
            {
                result = item;
            }
            else if (SqlOrder.Compare(value, item, collation) == 0)
            {
                return SqlValue.From(true);
            }
        }

        return result;
    }

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        (_kernel ??= new(operands[0].Kind, collation)).Clear();
        foreach (var item in operands.AsSpan(1))
        {
            if (!item.IsUniform || item.CanFail || !_kernel.TryAdd(item.Evaluate(batch, 0)))
            {
                return base.Compute(batch, rows);
            }
        }

        var values = operands[0].EvaluateRows(batch, rows);
        return _kernel.Test(values, rows.Length, ResetResult(rows.Length, values));
    }
}

/// <summary>IN with a list that is the same for a whole run, and is hashed once.</summary>
internal sealed class InSetEvaluator(Evaluator operand, Evaluator[] items, SqlType comparedAs, StatementContext context)
    : Evaluator(SqlKind.Boolean, operand), IRunCache
{
    private readonly ValueSet _set = new(ComparisonOperator.Equal, comparedAs.Collation);
    private long? _run;
    private MembershipKernel? _kernel;
    private bool _hasKernel;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        Load();
        return _set.TestAny(AsKey(operand.Evaluate(batch, row)));
    }

    public void Release()
    {
        _set.Clear();
        (_run, _kernel) = (null, null);
    }

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        Load();
        if (_kernel is null)
        {
            _kernel = new(operand.Kind, comparedAs.Collation);
            _hasKernel = Array.TrueForAll(items, item => _kernel.TryAdd(AsKey(item.Evaluate())));
        }

        var values = operand.EvaluateRows(batch, rows);
        var result = ResetResult(rows.Length, values);
        if (_hasKernel)
        {
            return _kernel.Test(values, rows.Length, result);
        }

        for (var i = 0; i < rows.Length; i++)
        {
            result[i] = _set.TestAny(AsKey(values[i]));
        }

        return result;
    }

    private void Load()
    {
        if (_run != context.Run)
        {
            Release();
            foreach (var item in items)
            {
                _set.Add(AsKey(item.Evaluate()));
            }

            _run = context.Run;
        }
    }

    // Exact numbers of all kinds hash alike, but not as DOUBLEs do.
    private SqlValue AsKey(in SqlValue value) => comparedAs.Kind == SqlKind.Double ? SqlConvert.To(value, SqlKind.Double) : value;
}

/// <summary>Keeps just enough of some values to tell whether another compares true with any of them.</summary>
internal sealed class ValueSet(ComparisonOperator op, Collation collation) : IEqualityComparer<SqlValue>
{
    private const int MemberBytes = 48;

    private HashSet<SqlValue>? _members;
    private SqlValue _least;
    private SqlValue _greatest;
    private bool _isEmpty = true;
    private bool _hasNull;

    /// <summary>About what the members take.</summary>
    public long Bytes { get; private set; }

    /// <summary>Notes some values that the caller keeps and searches itself.</summary>
    public void AddElsewhere(ReadOnlySpan<bool> nulls) => (_isEmpty, _hasNull) = (false, _hasNull || nulls.Contains(true));

    public void Add(in SqlValue value)
    {
        _isEmpty = false;
        if (value.IsNull)
        {
            _hasNull = true;
        }
        else if (op == ComparisonOperator.Equal)
        {
            Bytes += (_members ??= new(this)).Add(value) ? MemberBytes + Footprint.OfPayload(value.Reference) : 0;
        }
        else
        {
            _least = _least.IsNull || SqlOrder.Compare(value, _least, collation) < 0 ? value : _least;
            _greatest = SqlOrder.Compare(value, _greatest, collation) > 0 ? value : _greatest;
        }
    }

    /// <summary><c>value op ANY (the values)</c>: true, false or NULL.</summary>
    public SqlValue TestAny(in SqlValue value)
    {
        if (_isEmpty || value.IsNull)
        {
            return _isEmpty ? SqlValue.From(false) : value;
        }

        var holds = op == ComparisonOperator.Equal ? _members?.Contains(value) == true : Holds(value, _least) || Holds(value, _greatest);
        return !holds && _hasNull ? SqlValue.Null : SqlValue.From(holds);
    }

    public void Clear() => (_members, _least, _greatest, _isEmpty, _hasNull, Bytes) = (null, default, default, true, false, 0);

    bool IEqualityComparer<SqlValue>.Equals(SqlValue x, SqlValue y) => SqlOrder.Compare(x, y, collation) == 0;

    int IEqualityComparer<SqlValue>.GetHashCode(SqlValue obj) => SqlOrder.GetHashCode(obj, collation);

    private bool Holds(in SqlValue value, in SqlValue bound) => !bound.IsNull && op.Holds(SqlOrder.Compare(value, bound, collation));
}
