using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds a FROM clause.</summary>
internal sealed class FromBinder(BindContext context, Correlation? correlation)
{
    public BoundSource Bind(SyntaxList<TableSource> items) =>
        items.Count == 0 ? BoundSource.SingleRow : BindBeside(Bind(items[0], Scope.Empty), items.Skip(1));

    /// <summary>Binds items as if they followed <paramref name="first"/>, after commas.</summary>
    public BoundSource BindBeside(BoundSource first, IEnumerable<TableSource> items)
    {
        var result = first;
        foreach (var item in items)
        {
            var right = Bind(item, result.Scope);
            result = new(Join(result, right, JoinSides.None, null, item), Concat(result.Scope, right.Scope));
        }

        return result;
    }

    private static Scope Concat(Scope left, Scope right) => new([.. left.Columns, .. right.Columns]);

    private static JoinNode Join(BoundSource left, BoundSource right, JoinSides preserved, BoundExpression? condition, TableSource place)
    {
        ImmutableArray<PlanColumn> columns = [.. left.Plan.Columns, .. right.Plan.Columns];
        if (!left.Plan.Columns.Intersect(right.Plan.GetColumnsRead()).Any())
        {
            return new LogicalJoin(preserved, condition, columns, [left.Plan, right.Plan]);
        }

        var matches = right.Plan.Where(Conjuncts.Split(condition));
        return preserved.HasFlag(JoinSides.Right)
            ? throw place.Error(SqlError.MisplacedExpression, "The right side of a RIGHT or FULL join cannot read its left side.")
            : new LateralJoinNode(
                preserved == JoinSides.Left, [.. left.Plan.Columns.Intersect(matches.GetColumnsRead())], columns, [left.Plan, matches]);
    }

    private static BoundSource Rename(BoundSource source, TableAlias? alias) =>
        alias is null ? source : BoundSource.Named(source.Plan, source.NamedAs(alias.Columns, alias.Name, alias), alias.Name);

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

        var others = Concat(left.Scope, right.Scope).Columns
            .Select(column => names.Contains(column.Name) ? column with { NeedsTable = true } : column);
        return new(Join(left, right, preserved, Conjuncts.Combine(equalities), join), new Scope([.. merged, .. others]));
    }

    /// <summary>Binds one item. A LATERAL query and the arguments of a function see the <paramref name="earlier"/> items.</summary>
    private BoundSource Bind(TableSource source, Scope earlier)
    {
        StackGuard.Check();
        var beside = new ExpressionBinder(context, earlier, correlation, "FROM");
        return source switch
        {
            NamedSource named =>
                Rename(context.FindCommonTable(named.Name)?.Invoke(named, correlation) ?? context.BindRelation(named), named.Alias),
            DerivedSource { IsLateral: false } derived => Rename(new QueryBinder(context, correlation).Bind(derived.Query), derived.Alias),
            DerivedSource lateral => Rename(BindLateral(lateral.Query, new Correlation(beside)), lateral.Alias),
            FunctionSource call => Rename(beside.BindTableFunction(call), call.Alias),
            _ => BindJoin((JoinSource)source, earlier),
        };
    }

    // The plan reads the earlier items' own columns, by which the join that brings them together knows that it is lateral.
    private BoundSource BindLateral(Query query, Correlation border)
    {
        var source = new QueryBinder(context, border).Bind(query);
        var (columns, values) = border.UsedBy(source.Plan);
        return source with { Plan = source.Plan.Substitute(columns, values) };
    }

    private BoundSource BindJoin(JoinSource join, Scope earlier)
    {
        var left = Bind(join.Left, earlier);
        var right = Bind(join.Right, Concat(earlier, left.Scope));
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

        var scope = Concat(left.Scope, right.Scope);
        var condition = join.On is null ? null : new ExpressionBinder(context, scope, correlation, "ON").BindCondition(join.On);
        return new(Join(left, right, preserved, condition, join), scope);
    }
}
