using System.Collections.Immutable;
using Hsql.Functions;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>The names that a part of a statement is bound against, and what all of its parts share.</summary>
internal sealed class BindContext(IPlannerCatalog catalog, IReadOnlyList<SqlType> parameterTypes)
{
    // Each use of a view is a copy of it, so a chain of views can double their number at every level.
    private const int MostExpansions = 5_000;

    public IPlannerCatalog Catalog => catalog;

    /// <summary>Set to learn the types that parameters are used as.</summary>
    public SqlType[]? Inferred { get; init; }

    /// <summary>The tables that the statement reads.</summary>
    public IEnumerable<IPlannerTable> Tables => Shared.Tables.Distinct();

    /// <summary>How many calls of volatile functions have been bound so far.</summary>
    public int VolatileCalls => Shared.VolatileCalls;

    private ImmutableDictionary<string, CommonTableReader> CommonTables { get; init; } = [];

    private Totals Shared { get; init; } = new();

    public IPlannerTable Read(IPlannerTable table)
    {
        Shared.Tables.Add(table);
        return table;
    }

    /// <summary>The context of a view's definition, which sees nothing of the query that uses it.</summary>
    public BindContext Enter(PlannerView view, SyntaxNode place)
    {
        CountExpansion(place);
        return new(view.Scope, []) { Shared = Shared };
    }

    public BindContext With(string name, CommonTableReader table) =>
        new(catalog, parameterTypes) { Shared = Shared, CommonTables = CommonTables.SetItem(name, table) };

    public CommonTableReader? FindCommonTable(QualifiedName name) => name.Schema is null ? CommonTables.GetValueOrDefault(name.Name) : null;

    /// <summary>Notes that a part of the text is bound once more.</summary>
    public void CountExpansion(SyntaxNode place)
    {
        if (++Shared.Expansions > MostExpansions)
        {
            throw place.Error(SqlError.LimitExceeded, $"The statement expands to more than {MostExpansions} views and recursive queries.");
        }
    }

    /// <summary>Notes an expression's volatility, and gives its text the database's order.</summary>
    public BoundExpression Admit(BoundExpression value)
    {
        Shared.VolatileCalls += value is BoundCall { Function.Volatility: Volatility.Volatile } ? 1 : 0;
        return Collate(value.Type) is var type && ReferenceEquals(type, value.Type) ? value : value with { Type = type };
    }

    public SqlType Collate(SqlType type) => type.Kind == SqlKind.Text && !catalog.Collation.IsOrdinal
        ? type with { Collation = type.Collation.In(catalog.Collation) }
        : type;

    public BoundParameter BindParameter(ParameterExpression parameter) => parameter.Index < parameterTypes.Count
        ? new(parameter.Index, parameterTypes[parameter.Index]) { Inferred = Inferred }
        : throw parameter.Error(SqlError.ParameterNotSet, $"Parameter {parameter} has no value here.");

    private sealed class Totals
    {
        public List<IPlannerTable> Tables { get; } = [];

        public int Expansions { get; set; }

        public int VolatileCalls { get; set; }
    }
}
