using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>A command's parameter values as they were when it started, handed to its statements one after another.</summary>
internal sealed class ParameterValues
{
    private const int MostSearchedLinearly = 8;

    private (string Name, SqlValue Value)[] _items = [];
    private Dictionary<string, int>? _positions;
    private bool _hasUnnamed;
    private int _nextPosition;
    private int _markersBound;

    // Where the parameters of a run's first statement were last found, and how far that took the two counts.
    private IReadOnlyList<string?>? _mappedNames;
    private int[] _map = [];
    private (int NextPosition, int MarkersBound) _afterMap;
    private bool _isFirst;

    public void Capture(ReadOnlySpan<HsqlParameter> parameters)
    {
        if (_items.Length != parameters.Length)
        {
            (_items, _positions, _mappedNames) = (new (string, SqlValue)[parameters.Length], null, null);
        }

        (_hasUnnamed, _nextPosition, _markersBound, _isFirst) = (false, 0, 0, true);
        for (var i = 0; i < parameters.Length; i++)
        {
            ref var item = ref _items[i];
            var name = parameters[i].BareName;
            if (!ReferenceEquals(item.Name, name))
            {
                (item.Name, _positions, _mappedNames) = (name, null, null);
            }

            item.Value = parameters[i].ToSqlValue();
            _hasUnnamed |= name.Length == 0;
        }
    }

    /// <summary>Gives the current statement its values. With <paramref name="allowMissing"/>, a parameter without one is NULL.</summary>
    public void Bind(ICommand statement, bool allowMissing)
    {
        var names = statement.ParameterNames;
        var isFirst = _isFirst;
        _isFirst = false;
        var map = _map;
        if (isFirst && ReferenceEquals(names, _mappedNames))
        {
            (_nextPosition, _markersBound) = _afterMap;
        }
        else
        {
            map = Map(names, allowMissing, isFirst);
        }

        for (var i = 0; i < map.Length; i++)
        {
            if (map[i] < 0)
            {
                statement.SetParameter(i, default);
            }
            else
            {
                statement.SetParameter(i, _items[map[i]].Value);
            }
        }
    }

    private int[] Map(IReadOnlyList<string?> names, bool allowMissing, bool isFirst)
    {
        var map = new int[names.Count];
        for (var i = 0; i < map.Length; i++)
        {
            var name = names[i];
            map[i] = name is null ? NextPosition() : PositionOf(name);
            if (map[i] < 0 && !allowMissing)
            {
                throw Missing(name);
            }
        }

        if (isFirst && !allowMissing)
        {
            (_mappedNames, _map, _afterMap) = (names, map, (_nextPosition, _markersBound));
        }

        return map;
    }

    // Where some parameters have no name, those are the ones meant for "?".
    private int NextPosition()
    {
        _markersBound++;
        while (_hasUnnamed && _nextPosition < _items.Length && _items[_nextPosition].Name.Length > 0)
        {
            _nextPosition++;
        }

        return _nextPosition < _items.Length ? _nextPosition++ : -1;
    }

    private int PositionOf(string name)
    {
        if (_items.Length > MostSearchedLinearly)
        {
            return (_positions ??= IndexNames()).GetValueOrDefault(name, -1);
        }

        for (var i = 0; i < _items.Length; i++)
        {
            if (name.Equals(_items[i].Name, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        return -1;
    }

    private Dictionary<string, int> IndexNames()
    {
        var positions = new Dictionary<string, int>(_items.Length, StringComparer.OrdinalIgnoreCase);
        for (var i = 0; i < _items.Length; i++)
        {
            positions.TryAdd(_items[i].Name, i);
        }

        return positions;
    }

    private HsqlException Missing(string? name) => SqlError.ParameterNotSet.With(name is null
        ? $"The command has no parameter for ? number {_markersBound}."
        : $"The command has no parameter named @{name}.{Spelling.Suggest(name, _items.Select(item => item.Name))}");
}
