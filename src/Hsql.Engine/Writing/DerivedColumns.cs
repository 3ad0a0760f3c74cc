using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Writing;

/// <summary>Gives a table's computed columns their values, and on an update those that have ON UPDATE.</summary>
internal sealed class DerivedColumns(Table table, RowRules rules, StatementContext context)
{
    private readonly int[] _computed = [.. table.Columns.Index().Where(c => c.Item.Computed is not null).Select(c => c.Index)];
    private readonly int[] _onUpdate = [.. table.Columns.Index().Where(c => c.Item.OnUpdate is not null).Select(c => c.Index)];
    private readonly RowEvaluator?[] _evaluators = new RowEvaluator?[table.Columns.Length];
    private (int[]? Assigned, int[] Refreshed, int[] Changed, SqlValue[] Values) _update;

    public bool IsComputed(int column) => table.Columns[column].Computed is not null;

    /// <summary>
    /// Fills in the computed columns of a row whose others are final. A value that one already has must be the right one.
    /// </summary>
    public void Compute(Span<SqlValue> row)
    {
        foreach (var column in _computed)
        {
            rules.FitKind(column, ref row[column]);
            if (row[column].IsNull)
            {
                row[column] = Evaluate(column, row);
            }
            else
            {
                Verify(column, row);
            }

            rules.Fit(column, ref row[column]);
        }
    }

    /// <summary>Checks the computed columns of a row that cannot be changed to fit.</summary>
    public void Verify(ReadOnlySpan<SqlValue> row)
    {
        foreach (var column in _computed)
        {
            Verify(column, row);
        }
    }

    /// <summary>
    /// Applies assignments to the present row, and returns them with those that follow from them, good until the next call.
    /// </summary>
    public (int[] Columns, SqlValue[] Values) Update(Span<SqlValue> row, int[] columns, ReadOnlySpan<SqlValue> values)
    {
        if (_update.Assigned != columns)
        {
            int[] all = [.. columns.Union(_onUpdate).Union(_computed)];
            _update = (columns, [.. _onUpdate.Except(columns)], all, new SqlValue[all.Length]);
        }

        var (_, refreshed, changed, results) = _update;
        foreach (var column in _computed)
        {
            row[column] = default;
        }

        for (var i = 0; i < columns.Length; i++)
        {
            row[columns[i]] = values[i];
        }

        // No ON UPDATE sees what another gives, so the order of the columns does not matter.
        for (var i = 0; i < refreshed.Length; i++)
        {
            results[i] = Evaluate(refreshed[i], row);
            rules.Fit(refreshed[i], ref results[i]);
        }

        for (var i = 0; i < refreshed.Length; i++)
        {
            row[refreshed[i]] = results[i];
        }

        Compute(row);
        for (var i = 0; i < changed.Length; i++)
        {
            results[i] = row[changed[i]];
        }

        return (changed, results);
    }

    /// <summary>Fails unless a computed column has its value, perhaps as rounded by a database that enforces sizes.</summary>
    public void Require(int column, ReadOnlySpan<SqlValue> row)
    {
        var (given, type, value) = (row[column], table.Columns[column].Type, Evaluate(column, row));
        rules.FitKind(column, ref value);
        if (!IsGiven(value) && (value.IsNull || !IsGiven(SqlConvert.Assign(value, type, true))))
        {
            throw SqlError.InvalidArgument.With(
                $"Column {table.Name}.{table.Columns[column].Name} is computed as {Violations.Show([value])}, "
                + $"and cannot be given {Violations.Show([given])}.");
        }

        bool IsGiven(SqlValue other) =>
            given.IsNull || other.IsNull ? given.IsNull == other.IsNull : SqlOrder.Compare(given, other, Collation.Ordinal) == 0;
    }

    private SqlValue Evaluate(int column, ReadOnlySpan<SqlValue> row) =>
        (_evaluators[column] ??= rules.Compile(table.Columns[column].Derivation!, isCondition: false)).Evaluate(row);

    private void Verify(int column, ReadOnlySpan<SqlValue> row)
    {
        if (!context.Session.IsLoading)
        {
            Require(column, row);
        }
    }
}
