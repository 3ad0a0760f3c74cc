using Hsql.Storage;

namespace Hsql.Functions;

/// <summary>The columns of a collection or a table function, in order.</summary>
/// <typeparam name="TRow">The objects, one for each row.</typeparam>
public sealed class TableColumns<TRow>
{
    internal TableColumns()
    {
    }

    internal List<ColumnSchema> Schema { get; } = [];

    internal List<Func<TRow, SqlValue>> Readers { get; } = [];

    /// <summary>Adds a column, whose SQL type follows from <typeparamref name="TValue"/>.</summary>
    /// <param name="name">The name, which folds to upper case like any unquoted one.</param>
    /// <param name="value">Reads the column's value from a row.</param>
    public TableColumns<TRow> Add<TValue>(string name, Func<TRow, TValue> value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(value);
        return Add(name, HostSignature.SqlTypeOf(typeof(TValue)), value);
    }

    internal TableColumns<TRow> Add<TValue>(string name, SqlType type, Func<TRow, TValue> value)
    {
        var column = new ColumnSchema(name.ToUpperInvariant(), type);
        if (Schema.Exists(other => other.Name == column.Name))
        {
            throw new ArgumentException($"Column {column.Name} is added twice.", nameof(name));
        }

        Schema.Add(column);
        Readers.Add(row => HostSignature.ToResult(value(row), column.Type.Kind));
        return this;
    }
}
