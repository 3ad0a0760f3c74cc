using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Resolves the names and types of the expressions in one clause.</summary>
/// <param name="context">The statement's context.</param>
/// <param name="scope">The columns of the clause's own query.</param>
/// <param name="correlation">The way to the enclosing query, in a subquery.</param>
/// <param name="clause">The clause's name, for errors.</param>
internal sealed class ExpressionBinder(BindContext context, Scope scope, Correlation? correlation, string clause)
{
    public BindContext Context => context;

    public Correlation? Correlation => correlation;

    public string Clause => clause;

    /// <summary>Collects the clause's aggregates; null where it may have none.</summary>
    public Grouping? Grouping { get; init; }

    /// <summary>Collects the clause's window functions; null where it may have none.</summary>
    public Windowing? Windowing { get; init; }

    /// <summary>The select list's aliases, which a name means where no column has it.</summary>
    public Scope? Aliases { get; init; }

    public bool AllowsSubqueries { get; init; } = true;

    public BoundExpression Bind(Expression expression)
    {
        StackGuard.Check();
        return context.Admit(expression switch
        {
            LiteralExpression literal => BoundConstant.Of(literal.Value),
            ParameterExpression parameter => context.BindParameter(parameter),
            ColumnExpression column => BindColumn(column),
            SignExpression sign => this.BindSign(sign),
            ArithmeticExpression arithmetic => this.BindArithmetic(arithmetic),
            ConcatExpression concat => this.BindConcatenation(concat),
            IntervalExpression interval => this.BindInterval(interval),
            CastExpression cast => BindCast(cast),
            CaseExpression choice => this.BindCase(choice),
            FunctionCall call => this.BindCall(call),
            NextValueExpression next => CallBinding.Call(context.Catalog.GetSequence(next.Sequence), [], next),
            SubqueryExpression subquery => BindScalarSubquery(subquery),
            _ => this.BindRowPredicate(expression) ?? this.BindPredicate(expression) ?? throw Reject(expression),
        });
    }

    /// <summary>Binds a value that must be the same for all rows, which <paramref name="subject"/> names in the error.</summary>
    public BoundExpression BindFixed(Expression expression, string subject)
    {
        var value = Bind(expression);
        return value.GetColumns().Any() && correlation?.ReadsOnlyOuterColumns([value]) != true
            ? throw expression.Error(SqlError.MisplacedExpression, $"{subject} cannot change from row to row.")
            : value;
    }

    public BoundExpression BindCondition(Expression expression)
    {
        var value = Bind(expression);
        return value.Type.Kind is SqlKind.Boolean or SqlKind.Null || value.Type.Kind.IsNumber()
            ? value.To(SqlType.Boolean)
            : throw expression.Error(SqlError.NotACondition, $"A condition is needed here, not a value of type {value.Type}.");
    }

    /// <summary>Binds a subquery, and finds the outer values that it reads.</summary>
    public (PlanNode Plan, ImmutableArray<PlanColumn> Columns, ImmutableArray<BoundExpression> Values) BindSubquery(
        Query query, Expression place, bool needsOneColumn)
    {
        if (!AllowsSubqueries)
        {
            throw place.Error(SqlError.MisplacedExpression, $"A subquery is not allowed in {clause}.");
        }

        var border = new Correlation(this);
        var plan = new QueryBinder(context, border).Bind(query).Plan;
        if (needsOneColumn && plan.Columns.Length != 1)
        {
            throw place.Error(SqlError.SingleValueExpected, $"The subquery must have one column, but has {plan.Columns.Length}.");
        }

        var (columns, values) = border.UsedBy(plan);
        return (plan, columns, values);
    }

    private static Ado.HsqlException Reject(Expression expression) => expression switch
    {
        RowExpression => expression.Error(SqlError.MisplacedExpression, $"The row {expression} stands where one value is needed."),
        _ => expression.Error(SqlError.MisplacedExpression, $"{expression} is not allowed here."),
    };

    private BoundExpression BindColumn(ColumnExpression column) =>
        Resolve(column)
        ?? (column.AsFunction() is { } call
            ? Bind(call)
            : throw column.Error(SqlError.ColumnNotFound, $"Column {column} not found.{scope.Suggest(column)}"));

    private BoundExpression? Resolve(ColumnExpression column)
    {
        StackGuard.Check();
        if (scope.Find(column) is { } own)
        {
            return own.Value;
        }

        if (correlation?.Outer.Resolve(column) is { } outer)
        {
            return correlation.Capture(outer);
        }

        return Aliases?.Find(column)?.Value;
    }

    private BoundCast BindCast(CastExpression cast)
    {
        var operand = Bind(cast.Operand).UsedAs(cast.Type);
        Coercion.RequireConversion(operand.Type, cast.Type, cast);
        return new BoundCast(cast.Type, IsExplicit: true, [operand]);
    }

    private BoundScalarSubquery BindScalarSubquery(SubqueryExpression subquery)
    {
        var (plan, columns, values) = BindSubquery(subquery.Query, subquery, needsOneColumn: true);
        return new BoundScalarSubquery(plan, columns, values);
    }
}
