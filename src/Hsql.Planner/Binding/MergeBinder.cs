using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds MERGE as a join of its source with its target, whose rows each choose a branch and compute only its values.</summary>
internal sealed class MergeBinder
{
    private readonly BindContext _context;
    private readonly ChangeTarget _target;
    private readonly MergeStatement _merge;
    private readonly BoundSource _source;
    private readonly Scope _both;

    public MergeBinder(BindContext context, ChangeTarget target, MergeStatement merge)
    {
        (_context, _target, _merge) = (context, target, merge);
        _source = new FromBinder(context, null).Bind([merge.Source]);
        _both = new Scope([.. _source.Scope.Columns, .. target.Rows.Scope.Columns]);
    }

    public static TableActions ActionOf(MergeClause clause) => clause switch
    {
        MergeInsert => TableActions.Insert,
        MergeUpdate => TableActions.Update,
        _ => TableActions.Delete,
    };

    public MergePlan Bind()
    {
        var join = new LogicalJoin(
            _merge.Clauses.Any(clause => clause is MergeInsert) ? JoinSides.Left : JoinSides.None,
            new ExpressionBinder(_context, _both, null, "ON").BindCondition(_merge.On),
            [.. _source.Plan.Columns, .. _target.Rows.Plan.Columns],
            [_source.Plan, _target.Rows.Plan]);
        var whens = _merge.Clauses.SelectMany((clause, i) => new[] { BindCondition(clause), Number(i) });
        var choice = new BoundCase(SqlType.Integer, [.. whens, BoundConstant.NullOf(SqlType.Integer)]);
        var chosen = join.Select([.. join.Columns.Select(column => new BoundColumn(column)), choice]);
        var renamed = join.Columns.Zip(chosen.Columns.Select(BoundExpression (column) => new BoundColumn(column))).ToDictionary();
        var branch = new BoundColumn(chosen.Columns[^1]);

        List<MergeBranch> branches = [];
        List<BoundExpression> outputs = [];
        foreach (var clause in _merge.Clauses)
        {
            var applies = Coercion.Compare(ComparisonOperator.Equal, branch, Number(branches.Count), clause);
            var (columns, values) = BindValues(clause);
            branches.Add(new MergeBranch(ActionOf(clause), columns));
            outputs.AddRange(values.Select(value => OnlyIf(applies, value.Substitute(renamed))));
        }

        return new MergePlan(_target.Table, [.. branches], chosen.Select([.. outputs, branch, _target.RowId.Substitute(renamed)]));
    }

    private static BoundConstant Number(int branch) => BoundConstant.Of(SqlValue.From(branch));

    private static BoundExpression OnlyIf(BoundExpression condition, BoundExpression value) =>
        value.IsLeaf ? value : new BoundCase(value.Type, [condition, value, BoundConstant.NullOf(value.Type)]);

    // CASE rather than AND, so that a clause's condition is never computed for a row of the other kind.
    private BoundExpression BindCondition(MergeClause clause)
    {
        var isOfKind = new BoundIsNull(IsNegated: clause is not MergeInsert, [_target.RowId]);
        if (clause.Condition is null)
        {
            return isOfKind;
        }

        var binder = new ExpressionBinder(_context, clause is MergeInsert ? _source.Scope : _both, null, "WHEN");
        return new BoundCase(SqlType.Boolean, [isOfKind, binder.BindCondition(clause.Condition), BoundConstant.Of(false)]);
    }

    private (ImmutableArray<int> Columns, ImmutableArray<BoundExpression> Values) BindValues(MergeClause clause) => clause switch
    {
        MergeUpdate update => _target.BindAssignments(update.Assignments, _both),
        MergeInsert { Columns.Count: 0, Values.Count: 0 } => (_target.AllColumns, _target.DefaultRow()),
        MergeInsert insert => (_target.AllColumns, _target.BindRow(
            _target.FindColumns(insert.Columns, insert), insert.Values, new(_context, _source.Scope, null, "VALUES"), insert)),
        _ => ([], []),
    };
}
