namespace Hsql.Triggers;

/// <summary>A row as a trigger sees it. A column's name matches exactly, or else in any case.</summary>
/// <param name="columns">The names of the columns.</param>
/// <param name="values">One value for each column. <see cref="Set{T}(int, T)"/> writes to this array.</param>
/// <param name="isReadOnly">Whether changes are refused.</param>
public sealed class TriggerRow(IReadOnlyList<string> columns, SqlValue[] values, bool isReadOnly)
{
    /// <summary>The names of the columns, in order.</summary>
    public IReadOnlyList<string> Columns => columns;

    /// <summary>False only for the new row of a BEFORE trigger with QUEUE 0.</summary>
    public bool IsReadOnly => isReadOnly;

    /// <summary>Reads a value as any type that it fits. NULL needs a type that can be null.</summary>
    public T Get<T>(string column) => Get<T>(OrdinalOf(column));

    /// <summary>Reads the value at a position, counted from 0.</summary>
    public T Get<T>(int ordinal) => ClrValues.Get<T>(values[Checked(ordinal)]);

    /// <summary>Replaces a value. It is converted to the column's type, and checked, after the handler returns.</summary>
    public void Set<T>(string column, T value) => Set(OrdinalOf(column), value);

    /// <summary>Replaces the value at a position, counted from 0.</summary>
    public void Set<T>(int ordinal, T value) => values[Checked(ordinal)] = isReadOnly
        ? throw new InvalidOperationException("Only the new row of a BEFORE ... FOR EACH ROW QUEUE 0 trigger can be changed.")
        : ClrWriter.Write(value);

    private int Checked(int ordinal)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ordinal);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(ordinal, values.Length);
        return ordinal;
    }

    private int OrdinalOf(string column)
    {
        ArgumentNullException.ThrowIfNull(column);
        var found = -1;
        for (var i = columns.Count - 1; i >= 0; i--)
        {
            if (columns[i] == column)
            {
                return i;
            }

            found = columns[i].Equals(column, StringComparison.OrdinalIgnoreCase) ? i : found;
        }

        return found >= 0
            ? found
            : throw SqlError.ColumnNotFound.With($"The row has no column {column}.{Spelling.Suggest(column.ToUpperInvariant(), columns)}");
    }
}
