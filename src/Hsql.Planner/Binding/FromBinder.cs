using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds a FROM clause.</summary>
internal sealed class FromBinder(BindContext context, Correlation? correlation)
{
    public BoundSource Bind(SyntaxList<TableSource> items) => items.Count == 0
        ? BoundSource.SingleRow
        : items.Select(Bind).Aggregate((left, right) => new(Join(left, right, JoinSides.None, null), Concat(left, right)));

    private static Scope Concat(BoundSource left, BoundSource right) => new([.. left.Scope.Columns, .. right.Scope.Columns]);

    private static LogicalJoin Join(BoundSource left, BoundSource right, JoinSides preserved, BoundExpression? condition) =>
        new(preserved, condition, [.. left.Plan.Columns, .. right.Plan.Columns], [left.Plan, right.Plan]);

    private static BoundSource Rename(BoundSource source, TableAlias? alias)
    {
        var width = source.Plan.Columns.Length;
        if (alias is { Columns.Count: > 0 } && alias.Columns.Count != width)
        {
            throw alias.Error(SqlError.ColumnCountMismatch, $"{alias.Name} has {width} column(s), but {alias.Columns.Count} are named.");
        }

        return alias is null ? source : BoundSource.Named(source.Plan, alias.Columns.Count > 0 ? alias.Columns : source.Names, alias.Name);
    }

    // Each shared column appears once, first. The two originals stay reachable by their tables' names.
    private static BoundSource JoinOnNames(BoundSource left, BoundSource right, JoinSides preserved, JoinSource join)
    {
        static IEnumerable<string> Visible(BoundSource side) =>
            side.Scope.Columns.Where(column => !column.NeedsTable && column.Name.Length > 0).Select(column => column.Name);

        BoundExpression Find(BoundSource side, string name, string which) =>
            side.Scope.Find(new ColumnExpression(null, name) { Position = join.Position })?.Value ?? throw join.Error(
                SqlError.ColumnNotFound, $"Column {name} is not on the {which} of the join.{Spelling.Suggest(name, side.Names)}");

        var names = (join.IsNatural ? Visible(left).Intersect(Visible(right)) : join.Using.Distinct()).ToList();
        List<BoundExpression> equalities = [];
        List<ScopeColumn> merged = [];
        foreach (var name in names)
        {
            var (first, second) = (Find(left, name, "left"), Find(right, name, "right"));
            equalities.Add(Coercion.Compare(ComparisonOperator.Equal, first, second, join));
            merged.Add(new ScopeColumn(null, null, name, preserved switch
            {
                JoinSides.Both => CallBinding.Coalesce([first, second], join),
                JoinSides.Right => second,
                _ => first,
            }));
        }

        var others = Concat(left, right).Columns.Select(column => names.Contains(column.Name) ? column with { NeedsTable = true } : column);
        return new(Join(left, right, preserved, Conjuncts.Combine(equalities)), new Scope([.. merged, .. others]));
    }

    private BoundSource Bind(TableSource source)
    {
        StackGuard.Check();
        return source switch
        {
            NamedSource named => Rename(BoundSource.Scan(context.Read((Catalog.IPlannerTable)context.Catalog.GetRelation(named.Name)), named.Alias?.Name, withRowId: false), named.Alias),
            DerivedSource { IsLateral: false } derived => Rename(new QueryBinder(context, correlation).Bind(derived.Query), derived.Alias),
            JoinSource join => BindJoin(join),
            _ => throw BindContext.NotSupported(source, source is DerivedSource ? "LATERAL" : "table functions"),
        };
    }

    private BoundSource BindJoin(JoinSource join)
    {
        var (left, right) = (Bind(join.Left), Bind(join.Right));
        var preserved = join.Type switch
        {
            JoinType.Left => JoinSides.Left,
            JoinType.Right => JoinSides.Right,
            JoinType.Full => JoinSides.Both,
            _ => JoinSides.None,
        };
        if (join.IsNatural || join.Using.Count > 0)
        {
            return JoinOnNames(left, right, preserved, join);
        }

        var scope = Concat(left, right);
        var condition = join.On is null ? null : new ExpressionBinder(context, scope, correlation, "ON").BindCondition(join.On);
        return new(Join(left, right, preserved, condition), scope);
    }
}
