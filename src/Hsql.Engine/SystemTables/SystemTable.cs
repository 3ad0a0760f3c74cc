using System.Collections.Immutable;
using System.Diagnostics;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Interop;
using Hsql.Engine.Statements;
using Hsql.Functions;
using Hsql.Storage;

namespace Hsql.Engine.SystemTables;

/// <summary>A table of INFORMATION_SCHEMA. 1.8's JDBC driver sends no ORDER BY, so rows come in the order that JDBC prescribes.</summary>
internal sealed class SystemTable
{
    /// <param name="name">The table's name.</param>
    /// <param name="remarks">What a row stands for.</param>
    /// <param name="columns">Names between spaces. <c>:TYPE</c> follows one that is not VARCHAR, and <c>!</c> means NOT NULL.</param>
    /// <param name="rows">Gives a value for each column, which is converted to the column's type.</param>
    public SystemTable(string name, string remarks, string columns, Func<VisibleCatalog, IEnumerable<object?[]>> rows)
    {
        Name = name;
        Remarks = remarks;
        Columns = [.. columns.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(ParseColumn)];
        Function = TableFunction.OfRows(
            name,
            [],
            [.. Columns.Select(column => new ColumnSchema(column.Name, column.Type))],
            (_, context) => rows(new VisibleCatalog((StatementContext)context)).Select(ToValues));
    }

    public string Name { get; }

    public string Remarks { get; }

    public ImmutableArray<Column> Columns { get; }

    public TableFunction Function { get; }

    public static string YesOrNo(bool value) => value ? "YES" : "NO";

    private static Column ParseColumn(string text)
    {
        var parts = text.TrimEnd('!').Split(':');
        var type = parts is [_, var typeName] ? JdbcType.All.First(known => known.Type.Name == typeName).Type : SqlType.VarChar;
        return new(parts[0], type) { IsNullable = !text.EndsWith('!') };
    }

    private SqlValue[] ToValues(object?[] row) => row.Length == Columns.Length
        ? [.. row.Zip(Columns, (value, column) => value is null ? default : SqlConvert.To(ClrValues.FromObject(value), column.Type.Kind))]
        : throw new UnreachableException($"A row of {Name} has {row.Length} values for {Columns.Length} columns.");
}
