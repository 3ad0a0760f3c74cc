using System.Collections.Immutable;
using Hsql.Functions;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>Turns bound expressions into evaluators over batches that have the given columns.</summary>
internal sealed class EvaluatorBuilder(TreeContext tree, ImmutableArray<PlanColumn> columns)
{
    // Each expression is compared with all the shared ones.
    private const int MostShared = 32;

    private List<(BoundExpression Value, Slot Slot)>? _shared;
    private Slot? _subject;
    private int _volatileCalls;
    private bool _isPerCode;

    public Evaluator[] Build(IEnumerable<BoundExpression> expressions) => [.. expressions.Select(Build)];

    /// <summary>
    /// Builds expressions that are always evaluated in order by <see cref="Evaluator.EvaluateAll"/>, so that one which repeats an earlier
    /// one, or contains it, reads its values.
    /// </summary>
    public Evaluator[] BuildInOrder(IEnumerable<BoundExpression> expressions)
    {
        _shared = [];
        List<Evaluator> evaluators = [];
        foreach (var expression in expressions)
        {
            var evaluator = Build(expression);
            if (!evaluator.IsUniform && evaluator.CanFail && _shared.Count < MostShared && !expression.IsVolatile)
            {
                _shared.Add((expression, new Slot(evaluator.Kind, Variability.PerRow)));
                evaluator = new SharedEvaluator(evaluator, _shared[^1].Slot);
            }

            evaluators.Add(evaluator);
        }

        _shared = null;
        return [.. evaluators];
    }

    public Evaluator Build(BoundExpression expression) => expression switch
    {
        BoundConstant constant => new ConstantEvaluator(constant.Value, constant.Type.Kind),
        BoundParameter parameter => new ParameterEvaluator(tree.Statement.Parameters, parameter.Index, parameter.Type.Kind),
        BoundColumn { Column: var column } => columns.IndexOf(column) is >= 0 and var position
            ? new ColumnEvaluator(position, column.Type.Kind)
            : tree.SlotOf(column).NewReader(),
        BoundSubject => _subject!.NewReader(),
        _ => FindShared(expression)?.NewReader() ?? BuildCompound(expression),
    };

    private Slot? FindShared(BoundExpression expression) => _shared?.Find(shared => shared.Value.IsSameAs(expression)).Slot;

    private Evaluator BuildCompound(BoundExpression expression)
    {
        var (needsGuard, volatileCalls) = (tree.Descend(), _volatileCalls);
        _volatileCalls += expression is BoundCall { Function.Volatility: Volatility.Volatile } ? 1 : 0;
        var textColumn = _isPerCode || columns.IsEmpty ? -1 : PerCodeEvaluator.SoleColumn(expression, columns, _subject is not null);
        _isPerCode |= textColumn >= 0;
        var evaluator = expression is BoundLet let ? BuildLet(let) : Combine(expression, Build(expression.Operands));
        tree.Ascend();
        if (textColumn >= 0)
        {
            (evaluator, _isPerCode) = (tree.Keep(new PerCodeEvaluator(evaluator, textColumn, tree.Statement)), false);
        }

        evaluator = needsGuard || (_volatileCalls > volatileCalls && expression is not BoundJunction)
            ? new RowByRowEvaluator(evaluator)
            : evaluator;
        return evaluator.Variability == Variability.PerRun ? new OncePerRunEvaluator(evaluator, tree.Statement) : evaluator;
    }

    private LetEvaluator BuildLet(BoundLet let)
    {
        var value = Build(let.Operands[0]);
        var (enclosing, subject) = (_subject, new Slot(value.Kind, Variability.PerRow));
        _subject = subject;
        var body = Build(let.Operands[1]);
        _subject = enclosing;
        return new LetEvaluator(value, subject, body);
    }

    private Evaluator Combine(BoundExpression expression, Evaluator[] operands) => expression switch
    {
        BoundCast cast => new CastEvaluator(operands[0], cast.Type, cast.IsExplicit),
        BoundArithmetic arithmetic => new ArithmeticEvaluator(arithmetic.Operator, operands[0], operands[1], arithmetic.Type),
        BoundNegation => new NegationEvaluator(operands[0]),
        BoundConcatenation => new ConcatenationEvaluator(operands[0], operands[1]),
        BoundCall call => new CallEvaluator(call.Overload, call.Function.Volatility, operands, tree.Statement),
        BoundCase => new CaseEvaluator(operands, expression.Type.Kind),
        BoundCoalesce => new CoalesceEvaluator(operands, expression.Type.Kind),
        BoundComparison test => operands[0].IsUniform && !operands[1].IsUniform
            ? new ComparisonEvaluator(test.Operator.Mirror(), operands[1], operands[0], test.Collation)
            : new ComparisonEvaluator(test.Operator, operands[0], operands[1], test.Collation),
        BoundIsDistinct test => new IsDistinctEvaluator(operands[0], operands[1], test.Collation),
        BoundIsNull test => new IsNullEvaluator(operands[0], test.IsNegated),
        BoundNot => new NotEvaluator(operands[0]),
        BoundJunction junction => new JunctionEvaluator(junction.IsAnd, operands, tree.Statement),
        BoundInList list => BuildInList(list, operands),
        BoundLike like => new LikeEvaluator(operands, like.Collation, tree.Statement),
        BoundScalarSubquery { Operands.IsEmpty: true } scalar => tree.SubqueryValues.GetValueOrDefault(scalar.Plan)
            ?? (tree.SubqueryValues[scalar.Plan] =
                new OncePerRunEvaluator(new ScalarSubqueryEvaluator(BuildSubquery(scalar, []), scalar.Type.Kind, []), tree.Statement)),
        BoundScalarSubquery scalar => new ScalarSubqueryEvaluator(BuildSubquery(scalar, operands), scalar.Type.Kind, operands),
        BoundExists exists => new ExistsEvaluator(BuildSubquery(exists, operands), operands),
        BoundAny any => tree.Keep(new AnyEvaluator(any, BuildSubquery(any, operands), operands, tree.Statement)),
        BoundRowAny any => tree.Keep(new RowAnyEvaluator(any, BuildSubquery(any, operands), operands, tree.Statement)),
        _ => throw new ArgumentException($"{expression.GetType().Name} has no evaluator.", nameof(expression)),
    };

    private Evaluator BuildInList(BoundInList list, Evaluator[] operands)
    {
        const int LongestSearchedList = 4;
        var items = operands[1..];
        return items.Length > LongestSearchedList && Array.TrueForAll(items, item => item.Variability == Variability.PerRun)
            ? tree.Keep(new InSetEvaluator(operands[0], items, list.ComparedAs, tree.Statement))
            : new InListEvaluator(operands, list.ComparedAs.Collation);
    }

    private Subquery BuildSubquery(BoundSubquery subquery, Evaluator[] operands)
    {
        tree.CountSubquery();
        var plan = new OperatorBuilder(tree).Build(subquery.Plan);
        return new(plan, [.. subquery.Correlations.Select(tree.SlotOf)], operands[^subquery.Correlations.Length..], tree.Statement);
    }
}
