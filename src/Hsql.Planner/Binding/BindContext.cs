using Hsql.Ado;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>What all parts of one statement are bound against.</summary>
internal sealed class BindContext(IPlannerCatalog catalog, IReadOnlyList<SqlType> parameterTypes)
{
    private readonly List<IPlannerTable> _tables = [];

    public IPlannerCatalog Catalog => catalog;

    /// <summary>The tables that the statement reads.</summary>
    public IEnumerable<IPlannerTable> Tables => _tables.Distinct();

    public static HsqlException NotSupported(SyntaxNode node, string feature) =>
        node.Error(SqlError.NotSupported, $"Hsql does not support {feature}.");

    public IPlannerTable Read(IPlannerTable table)
    {
        _tables.Add(table);
        return table;
    }

    public BoundParameter BindParameter(ParameterExpression parameter) => parameter.Index < parameterTypes.Count
        ? new(parameter.Index, parameterTypes[parameter.Index])
        : throw parameter.Error(SqlError.ParameterNotSet, $"Parameter {parameter} has no value here.");
}
