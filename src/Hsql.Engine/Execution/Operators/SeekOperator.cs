using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Storage;

namespace Hsql.Engine.Execution.Operators;

/// <summary>Reads one range of an index, or one for each value of a list, in key order.</summary>
internal sealed class SeekOperator : Operator
{
    private readonly IndexCursor _cursor;
    private readonly IndexSeekNode _seek;
    private readonly StatementContext _context;
    private readonly Evaluator[] _prefix;
    private readonly Evaluator[] _list;
    private readonly Evaluator? _low;
    private readonly Evaluator? _high;
    private readonly Evaluator? _afterLow;
    private readonly Evaluator? _afterHigh;
    private readonly Evaluator[] _pattern;
    private readonly Comparison<SqlValue>? _listOrder;

    // The prefix, then one place for the bound or the list's present value, and one for the column after a bound.
    private readonly SqlValue[] _lowKey;
    private readonly SqlValue[] _highKey;
    private readonly List<SqlValue> _listed = [];
    private int _nextListed;
    private bool _isReading;

    public SeekOperator(IndexCursor cursor, IndexSeekNode seek, EvaluatorBuilder evaluators, StatementContext context)
    {
        (_cursor, _seek, _context) = (cursor, seek, context);
        _prefix = evaluators.Build(seek.Prefix);
        _list = evaluators.Build(seek.List);
        _low = seek.Low is null ? null : evaluators.Build(seek.Low.Value);
        _high = seek.High is null ? null : evaluators.Build(seek.High.Value);
        _afterLow = seek.Low?.Next is { } afterLow ? evaluators.Build(afterLow) : null;
        _afterHigh = seek.High?.Next is { } afterHigh ? evaluators.Build(afterHigh) : null;
        _pattern = evaluators.Build(seek.Pattern);
        _lowKey = new SqlValue[_prefix.Length + 2];
        _highKey = new SqlValue[_prefix.Length + 2];
        if (_list.Length > 0)
        {
            var collation = seek.Table.Columns[seek.Index.Columns[_prefix.Length]].Type.Collation;
            _listOrder = (x, y) => seek.IsDescending ? SqlOrder.Compare(y, x, collation) : SqlOrder.Compare(x, y, collation);
        }
    }

    public override void Open()
    {
        Close();
        for (var i = 0; i < _prefix.Length; i++)
        {
            if ((_lowKey[i] = _prefix[i].Evaluate()).IsNull && !_seek.NullKeys.Contains(i))
            {
                return;
            }
        }

        if (_list.Length > 0)
        {
            SortList();
        }
        else if (_pattern.Length > 0 && PatternRange() is var (low, high))
        {
            _lowKey.CopyTo(_highKey, 0);
            (_lowKey[^2], _highKey[^2]) = (SqlValue.From(low), SqlValue.From(high));
            Read(new KeyRange { Low = _lowKey.AsSpan(..^1), High = _highKey.AsSpan(..^1), ExcludesHigh = true });
        }
        else if (_low is null && _high is null)
        {
            Read(KeyRange.Equal(_lowKey.AsSpan(0, _prefix.Length)));
        }
        else
        {
            OpenRange();
        }
    }

    public override RowBatch? Next()
    {
        while (true)
        {
            if (_isReading && _cursor.Next() is { } batch)
            {
                return batch;
            }

            _isReading = false;
            if (_nextListed == _listed.Count)
            {
                return null;
            }

            var position = _nextListed++;
            if (position == 0 || _listOrder!(_listed[position - 1], _listed[position]) != 0)
            {
                _context.ThrowIfInterrupted();
                _lowKey[^2] = _listed[position];
                Read(KeyRange.Equal(_lowKey.AsSpan(..^1)));
            }
        }
    }

    public override void Close()
    {
        (_isReading, _nextListed) = (false, 0);
        _listed.Clear();
    }

    private void SortList()
    {
        foreach (var item in _list)
        {
            if (item.Evaluate() is { IsNull: false } value)
            {
                _listed.Add(value);
            }
        }

        _listed.Sort(_listOrder!);
    }

    private LikePrefix? PatternRange()
    {
        ReadOnlySpan<SqlValue> operands = [_pattern[0].Evaluate(), _pattern[^1].Evaluate()];
        return LikePrefix.Of(operands[.._pattern.Length], _seek.Table.Columns[_seek.Index.Columns[_prefix.Length]].Type.Collation);
    }

    // Without a lower bound the range starts just past NULL, which the index holds lowest.
    private void OpenRange()
    {
        _lowKey.CopyTo(_highKey, 0);
        (_lowKey[^2], _lowKey[^1]) = (_low?.Evaluate() ?? SqlValue.Null, _afterLow?.Evaluate() ?? SqlValue.Null);
        (_highKey[^2], _highKey[^1]) = (_high?.Evaluate() ?? SqlValue.Null, _afterHigh?.Evaluate() ?? SqlValue.Null);
        if ((_low is null || !_lowKey[^2].IsNull) && (_high is null || !_highKey[^2].IsNull))
        {
            Read(new KeyRange
            {
                Low = _lowKey.AsSpan(_lowKey[^1].IsNull ? ..^1 : ..),
                ExcludesLow = _seek.Low?.IsExclusive ?? true,
                High = _highKey.AsSpan(_high is null ? ..^2 : _highKey[^1].IsNull ? ..^1 : ..),
                ExcludesHigh = _seek.High?.IsExclusive ?? false,
            });
        }
    }

    private void Read(in KeyRange range)
    {
        _cursor.Open(range, _seek.IsDescending);
        _isReading = true;
    }
}
