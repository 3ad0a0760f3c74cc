using System.Collections;
using System.Data;
using System.Data.Common;
using System.Runtime.InteropServices;

namespace Hsql.Ado;

/// <summary>A command's parameters. Names match with or without their <c>@</c>, ignoring case.</summary>
public sealed class HsqlParameterCollection : DbParameterCollection, IReadOnlyList<HsqlParameter>
{
    private readonly List<HsqlParameter> _items = [];

    internal HsqlParameterCollection()
    {
    }

    /// <inheritdoc/>
    public override int Count => _items.Count;

    /// <inheritdoc/>
    public override object SyncRoot => _items;

    internal ReadOnlySpan<HsqlParameter> Items => CollectionsMarshal.AsSpan(_items);

    /// <summary>The parameter at a position.</summary>
    public new HsqlParameter this[int index] { get => _items[Checked(index)]; set => _items[Checked(index)] = Cast(value); }

    /// <summary>The parameter with a name.</summary>
    public new HsqlParameter this[string parameterName] { get => this[Find(parameterName)]; set => this[Find(parameterName)] = value; }

    /// <summary>Adds a parameter and returns it.</summary>
    public TParameter Add<TParameter>(TParameter parameter)
        where TParameter : HsqlParameter
    {
        _items.Add(Cast(parameter));
        return parameter;
    }

    /// <summary>Adds a parameter whose values are converted to a type.</summary>
    public HsqlParameter Add(string? parameterName, DbType dbType) => Add(new HsqlParameter(parameterName, dbType));

    /// <summary>Adds a parameter for an <c>@name</c>.</summary>
    public HsqlParameter AddWithValue(string? parameterName, object? value) => Add(new HsqlParameter(parameterName, value));

    /// <summary>Adds a parameter for the next <c>?</c>.</summary>
    public HsqlParameter AddWithValue(object? value) => AddWithValue(null, value);

    /// <inheritdoc/>
    public override int Add(object value)
    {
        _items.Add(Cast(value));
        return Count - 1;
    }

    /// <inheritdoc/>
    public override void AddRange(Array values) => _items.AddRange([.. values.Cast<object>().Select(Cast)]);

    /// <inheritdoc/>
    public override void Insert(int index, object value) => _items.Insert(index, Cast(value));

    /// <inheritdoc/>
    public override void Clear() => _items.Clear();

    /// <inheritdoc/>
    public override bool Contains(object value) => IndexOf(value) >= 0;

    /// <inheritdoc/>
    public override bool Contains(string value) => IndexOf(value) >= 0;

    /// <inheritdoc/>
    public override int IndexOf(object value) => value is HsqlParameter parameter ? _items.IndexOf(parameter) : -1;

    /// <inheritdoc/>
    public override int IndexOf(string parameterName)
    {
        var name = HsqlParameter.WithoutPrefix(parameterName ?? "");
        return _items.FindIndex(parameter => parameter.BareName.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <inheritdoc/>
    public override void Remove(object value)
    {
        if (!_items.Remove(Cast(value)))
        {
            throw new ArgumentException("The parameter is not in this collection.", nameof(value));
        }
    }

    /// <inheritdoc/>
    public override void RemoveAt(int index) => _items.RemoveAt(Checked(index));

    /// <inheritdoc/>
    public override void RemoveAt(string parameterName) => _items.RemoveAt(Find(parameterName));

    /// <inheritdoc/>
    public override void CopyTo(Array array, int index) => ((ICollection)_items).CopyTo(array, index);

    /// <inheritdoc/>
    public override IEnumerator GetEnumerator() => _items.GetEnumerator();

    IEnumerator<HsqlParameter> IEnumerable<HsqlParameter>.GetEnumerator() => _items.GetEnumerator();

    /// <inheritdoc/>
    protected override DbParameter GetParameter(int index) => this[index];

    /// <inheritdoc/>
    protected override DbParameter GetParameter(string parameterName) => this[parameterName];

    /// <inheritdoc/>
    protected override void SetParameter(int index, DbParameter value) => this[index] = Cast(value);

    /// <inheritdoc/>
    protected override void SetParameter(string parameterName, DbParameter value) => this[parameterName] = Cast(value);

    private static HsqlParameter Cast(object value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return value as HsqlParameter ?? throw new InvalidCastException($"Expected an HsqlParameter, not a {value.GetType().Name}.");
    }

    private int Checked(int index) =>
        (uint)index < (uint)Count ? index : throw Misuse.NoSuchItem($"There is no parameter {index}: the command has {Count}.");

    private int Find(string name) =>
        IndexOf(name) is >= 0 and var index ? index : throw Misuse.NoSuchItem($"The command has no parameter named '{name}'.");
}
