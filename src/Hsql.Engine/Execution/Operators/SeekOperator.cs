using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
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
    private readonly Comparison<SqlValue>? _listOrder;

    // The prefix, then one place for the bound or the list's present value.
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
        _lowKey = new SqlValue[_prefix.Length + 1];
        _highKey = new SqlValue[_prefix.Length + 1];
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
            if ((_lowKey[i] = _prefix[i].Evaluate()).IsNull)
            {
                return;
            }
        }

        if (_list.Length > 0)
        {
            SortList();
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
                _lowKey[^1] = _listed[position];
                Read(KeyRange.Equal(_lowKey));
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

    // Without a lower bound the range starts just past NULL, which the index holds lowest.
    private void OpenRange()
    {
        _lowKey.CopyTo(_highKey, 0);
        _lowKey[^1] = _low?.Evaluate() ?? SqlValue.Null;
        _highKey[^1] = _high?.Evaluate() ?? SqlValue.Null;
        if ((_low is null || !_lowKey[^1].IsNull) && (_high is null || !_highKey[^1].IsNull))
        {
            Read(new KeyRange
            {
                Low = _lowKey,
                ExcludesLow = _seek.Low?.IsExclusive ?? true,
                High = _high is null ? _highKey.AsSpan(0, _prefix.Length) : _highKey,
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
