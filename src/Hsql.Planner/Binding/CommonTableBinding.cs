using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds one use of a name from WITH, in the query that has the given border.</summary>
internal delegate BoundSource CommonTableReader(NamedSource place, Correlation? border);

/// <summary>Binds the entries of WITH. Each is bound once, however often it is used.</summary>
internal static class CommonTableBinding
{
    /// <summary>The context in which the rest of the query sees its common tables.</summary>
    public static BindContext With(this BindContext context, Query query, Correlation? correlation)
    {
        HashSet<string> names = [];
        foreach (var table in query.With)
        {
            context = names.Add(table.Name)
                ? context.With(table.Name, context.Define(table, query.IsRecursive, correlation))
                : throw table.Error(SqlError.TableExists, $"WITH names {table.Name} twice.");
        }

        return context;
    }

    private static CommonTableReader Define(this BindContext context, CommonTable table, bool isRecursive, Correlation? home)
    {
        var border = new Correlation(new ExpressionBinder(context, Scope.Empty, home, "WITH")) { IsCommonTable = true };
        var volatileCalls = context.VolatileCalls;
        var source = isRecursive ? RecursionBinder.Bind(context, border, table) : new QueryBinder(context, border).Bind(table.Query);
        var names = source.NamedAs(table.Columns, table.Name, table).ToList();
        var (columns, values) = border.UsedBy(source.Plan);
        var query = new SharedQuery(table.Name, source.Plan, columns) { IsKept = context.VolatileCalls > volatileCalls };
        var uses = 0;
        return (_, reader) =>
        {
            var crossed = Correlation.Between(home, reader);
            query.IsKept |= ++uses > 1 || !crossed.TrueForAll(inner => inner.IsCommonTable);
            var arguments = values.Select(value => crossed.Aggregate(value, (outer, inner) => inner.Capture(outer)));
            return BoundSource.Named(query.Read(arguments), names, table.Name);
        };
    }
}
