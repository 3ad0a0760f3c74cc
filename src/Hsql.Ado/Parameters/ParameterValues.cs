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

    public void Capture(ReadOnlySpan<HsqlParameter> parameters)
    {
        if (_items.Length != parameters.Length)
        {
            _items = new (string, SqlValue)[parameters.Length];
        }

        (_hasUnnamed, _nextPosition, _markersBound) = (false, 0, 0);
        for (var i = 0; i < parameters.Length; i++)
        {
            ref var item = ref _items[i];
            var name = parameters[i].BareName;
            if (!ReferenceEquals(item.Name, name))
            {
                (item.Name, _positions) = (name, null);
            }

            item.Value = parameters[i].ToSqlValue();
            _hasUnnamed |= name.Length == 0;
        }
    }

    /// <summary>Gives the current statement its values. With <paramref name="allowMissing"/>, a parameter without one is NULL.</summary>
    public void Bind(ICommand statement, bool allowMissing)
    {
        var names = statement.ParameterNames;
        for (int i = 0, count = names.Count; i < count; i++)
        {
            var name = names[i];
            var position = name is null ? NextPosition() : PositionOf(name);
            statement.SetParameter(i, position >= 0 ? _items[position].Value : allowMissing ? default : throw Missing(name));
        }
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
