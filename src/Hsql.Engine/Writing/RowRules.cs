using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Planner;
using Hsql.Sql;

namespace Hsql.Engine.Writing;

/// <summary>What a row must satisfy by itself: its columns' types and sizes, NOT NULL and CHECK.</summary>
internal sealed class RowRules(Table table, Catalog catalog, StatementContext context)
{
    private readonly Column[] _columns = [.. table.Columns];
    private readonly bool _enforcesSizes = catalog.Settings.EnforcesSizes;
    private readonly bool _hasDerived = table.Columns.Any(column => column.Derivation is not null);
    private RowEvaluator[]? _checks;
    private RowEvaluator?[]? _defaults;

    public bool HasChecks { get; } = !table.Checks.IsEmpty;

    /// <summary>Null unless a column is computed or has ON UPDATE.</summary>
    public DerivedColumns? Derived => _hasDerived ? field ??= new(table, this, context) : null;

    /// <summary>Whether a row is one of those that an index keeps unique. Null if all are.</summary>
    public RowFilter? FilterOf(TableIndex index)
    {
        RowEvaluator? filter = null;
        return index.Filter is null
            ? null
            : row => (filter ??= Compile(index.Filter, isCondition: true)).Evaluate(row) is { IsNull: false, AsBoolean: true };
    }

    /// <summary>Converts a value for a column, in place.</summary>
    public void Fit(int position, ref SqlValue value)
    {
        var column = _columns[position];
        if (value.IsNull ? !column.IsNullable : value.Kind != column.Type.Kind || (_enforcesSizes && !value.Kind.IsInteger()))
        {
            value = Convert(column, value);
        }
    }

    /// <summary>Converts a value of another kind, and leaves NULL and sizes to <see cref="Fit"/>.</summary>
    public void FitKind(int position, ref SqlValue value)
    {
        if (!value.IsNull && value.Kind != _columns[position].Type.Kind)
        {
            value = Convert(_columns[position], value);
        }
    }

    public void Check(ReadOnlySpan<SqlValue> row)
    {
        // The other engine accepted the row, perhaps by a function that is not here.
        if (context.Session.IsImporting)
        {
            return;
        }

        _checks ??= [.. table.Checks.Select(check => Compile(check.Condition, isCondition: true))];
        for (var i = 0; i < _checks.Length; i++)
        {
            if (_checks[i].Evaluate(row) is { IsNull: false, AsBoolean: false })
            {
                throw Violations.Check(table, table.Checks[i], row);
            }
        }
    }

    /// <summary>Checks a row that is already of the columns' kinds, and is not changed to fit.</summary>
    public void CheckStored(ReadOnlySpan<SqlValue> row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            var value = row[i];
            Fit(i, ref value);
        }

        Derived?.Verify(row);
        Check(row);
    }

    public SqlValue DefaultOf(int position) => _columns[position].Default is { } value
        ? ((_defaults ??= new RowEvaluator?[_columns.Length])[position] ??= Compile(value, isCondition: false)).Evaluate()
        : default;

    public RowEvaluator Compile(Expression expression, bool isCondition)
    {
        var scope = CatalogScope.Of(table, context.Session, catalog);
        return new(QueryPlanner.BindRowExpression(expression, scope, table, isCondition), context);
    }

    private SqlValue Convert(Column column, in SqlValue value)
    {
        if (value.IsNull)
        {
            throw Violations.Null(table, column);
        }

        try
        {
            // What was stored before sizes were enforced must load again.
            return SqlConvert.Assign(value, column.Type, _enforcesSizes && !context.Session.IsLoading);
        }
        catch (HsqlException failure)
        {
            throw failure.Error.With($"Column {table.Name}.{column.Name}: {failure.Message}", failure);
        }
    }
}
