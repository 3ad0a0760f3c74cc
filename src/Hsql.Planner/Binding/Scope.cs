using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>A name that an expression can use.</summary>
/// <param name="Schema">The table's schema, unless the table has an alias.</param>
/// <param name="Table">The table's alias or name, if it has one.</param>
/// <param name="Name">The column's name.</param>
/// <param name="Value">What the name stands for.</param>
/// <param name="NeedsTable">Whether a join has merged it into another column, so that only a qualified name reaches it.</param>
internal sealed record ScopeColumn(string? Schema, string? Table, string Name, BoundExpression Value, bool NeedsTable = false)
{
    public bool BelongsTo(QualifiedName? table) =>
        table is null ? !NeedsTable : table.Name == Table && (table.Schema is null || table.Schema == Schema);
}

/// <summary>The columns of a FROM clause, in the order that <c>*</c> gives them.</summary>
internal sealed class Scope(ImmutableArray<ScopeColumn> columns)
{
    private ILookup<string, ScopeColumn>? _byName;

    public static Scope Empty => new([]);

    public ImmutableArray<ScopeColumn> Columns => columns;

    public ScopeColumn? Find(ColumnExpression reference)
    {
        _byName ??= columns.ToLookup(column => column.Name);
        return _byName[reference.Name].Where(column => column.BelongsTo(reference.Table)).Take(2).ToArray() switch
        {
            [] => null,
            [var only] => only,
            var both => throw reference.Error(
                SqlError.AmbiguousColumn,
                $"Column {reference} is ambiguous: it is in {both[0].Table ?? "a subquery"} and in {both[1].Table ?? "a subquery"}."),
        };
    }

    public IEnumerable<ScopeColumn> Expand(StarExpression star)
    {
        var matches = columns.Where(column => column.BelongsTo(star.Table)).ToList();
        if (matches.Count > 0)
        {
            return matches;
        }

        throw star.Table is null
            ? star.Error(SqlError.ColumnNotFound, "SELECT * needs a FROM clause.")
            : star.Error(SqlError.TableNotFound, $"Table {star.Table} is not in the FROM clause.{SuggestTable(star.Table)}");
    }

    /// <summary>A sentence on what a name that was not found may have meant, or nothing.</summary>
    public string Suggest(ColumnExpression reference)
    {
        var names = columns.Where(column => column.BelongsTo(reference.Table)).Select(column => column.Name).ToList();
        return names.Count == 0 && reference.Table is { } table
            ? $" No table {table} is in scope.{SuggestTable(table)}"
            : Spelling.Suggest(reference.Name, names);
    }

    private string SuggestTable(QualifiedName table) =>
        Spelling.Suggest(table.Name, columns.Select(column => column.Table).OfType<string>().Distinct());
}
