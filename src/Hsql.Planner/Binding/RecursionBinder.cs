using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds an entry of WITH RECURSIVE: a UNION whose later operands may read the rows of the round before.</summary>
internal sealed class RecursionBinder(BindContext context, Correlation border, CommonTable table, SetOperationBody union)
{
    private readonly List<BoundSource> _anchors = [];
    private List<string> _names = [];
    private SqlType[]? _types;
    private int _reads;

    public static BoundSource Bind(BindContext context, Correlation border, CommonTable table)
    {
        context = context.With(table.Name, (place, _) => throw Misplaced(place, "only after the first operand of its own UNION"));
        if (table.Query.Body is not SetOperationBody { Operator: SetOperator.Union } union)
        {
            return new QueryBinder(context, border).Bind(table.Query);
        }

        context = context.With(table.Query, border);
        return new QueryBinder(context, border).OrderAndLimit(new RecursionBinder(context, border, table, union).BindUnion(), table.Query);
    }

    private static Ado.HsqlException Misplaced(NamedSource place, string rule) =>
        place.Error(SqlError.MisplacedExpression, $"The recursive table {place.Name} can be read {rule}.");

    // Integer arithmetic widens at every step, so it is held at BIGINT: otherwise each counter would end as a DECIMAL.
    private static SqlType Widen(SqlType known, SqlType found, SyntaxNode place) =>
        known.Kind.IsInteger() && found is { Kind: SqlKind.Decimal, Scale: 0, Size: null }
            ? SqlType.BigInt
            : Coercion.CommonType([known, found], place);

    private static bool ComputesAlike(SqlType left, SqlType right) =>
        (left.Kind, left.Collation, left.Size, left.Scale == 0) == (right.Kind, right.Collation, right.Size, right.Scale == 0);

    private BoundSource BindUnion()
    {
        _anchors.Add(new QueryBinder(context, border).Bind(union.Operands[0]));
        _names = [.. _anchors[0].NamedAs(table.Columns, table.Name, table)];
        List<QueryBody> recursive = [];
        List<BoundSource> steps = [];
        foreach (var operand in union.Operands.Skip(1))
        {
            var source = BindOperand(operand);
            (_reads == 0 ? _anchors : steps).Add(source);
            recursive.AddRange(_reads == 0 ? [] : [operand]);
        }

        if (steps.Count == 0)
        {
            return SetOperations.Combine(union, _anchors);
        }

        // A step may give wider types than it read, and is bound again until they agree.
        SetOperations.RequireSameWidth(union, [.. _anchors, .. steps]);
        while (TryWiden(steps))
        {
            context.CountExpansion(table);
            steps = recursive.ConvertAll(BindOperand);
        }

        PlanNode[] inputs = [SetOperations.UnionAll(_anchors, _types!), SetOperations.UnionAll(steps, _types!)];
        return BoundSource.Named(new RecursionNode(table.Name, !union.IsAll, [.. NewColumns()], [.. inputs]), _names);
    }

    private BoundSource BindOperand(QueryBody operand)
    {
        _reads = 0;
        return new QueryBinder(context.With(table.Name, ReadPreviousRound), border).Bind(operand);
    }

    private BoundSource ReadPreviousRound(NamedSource place, Correlation? reader)
    {
        if (reader != border || ++_reads > 1)
        {
            throw Misplaced(place, "only once in each operand of its UNION, and not in a subquery");
        }

        _types ??= SetOperations.CommonTypes(union, _anchors);
        return BoundSource.Named(new PreviousRoundNode(table.Name, [.. NewColumns()]), _names, table.Name);
    }

    private IEnumerable<PlanColumn> NewColumns() => _names.Zip(_types!, (name, type) => new PlanColumn($"{table.Name}.{name}", type));

    private bool TryWiden(List<BoundSource> steps)
    {
        var (known, anchors) = (_types!, SetOperations.CommonTypes(union, _anchors));
        _types = [.. known.Select((type, i) => steps.Aggregate(
            Coercion.CommonType([type, anchors[i]], union), (wide, step) => Widen(wide, step.Plan.Columns[i].Type, union)))];
        return !known.Zip(_types, ComputesAlike).All(isAlike => isAlike);
    }
}
