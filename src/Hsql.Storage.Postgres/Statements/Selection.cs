using System.Globalization;
using System.Numerics;
using Hsql.Storage.Postgres.Columns;
using Hsql.Storage.Postgres.Connections;
using Hsql.Storage.Postgres.Tables;

namespace Hsql.Storage.Postgres.Statements;

/// <summary>The query for a request. It has only what means the same on the server, and the engine does the rest.</summary>
internal sealed class Selection
{
    // From here on several integers are equal to one DOUBLE.
    private const double FirstInexact = 1L << 53;

    private readonly Layout _layout;
    private readonly Sql _sql = new();
    private readonly List<string> _conditions = [];
    private readonly HashSet<ColumnMap> _fixed = [];
    private readonly string _window = "";

    public Selection(Layout layout, ScanRequest request)
    {
        _layout = layout;
        var left = request.Filters.Count(filter => !Add(filter)) + request.Lists.Count(list => !Add(list));
        _conditions.AddRange(request.Nulls.Select(test =>
            $"{(layout.Columns[test.Column] is { IsCast: true } cast ? cast.Fields[0] : layout.Columns[test.Column].Remote.Quoted)} " +
            (test.IsNull ? "IS NULL" : "IS NOT NULL")));
        FitsOneBatch = layout.Key.Length > 0 && _fixed.IsSupersetOf(layout.Key);

        // Hsql orders text by UTF-16 units, which no collation on the server does.
        if (request.Limit is { } limit && left == 0 && request.Order.All(key => layout.Columns[key.Column].Type.Kind != SqlKind.Text))
        {
            _window = $"{Clause("ORDER BY", ", ", request.Order.SelectMany(OrderBy))} " +
                $"LIMIT {_sql.Add(limit.ToString(CultureInfo.InvariantCulture), "int8")}";
            FitsOneBatch |= limit <= RowBatch.MaxRows;
        }
    }

    /// <summary>Whether so few rows can come that they need no cursor.</summary>
    public bool FitsOneBatch { get; }

    public Sql Select(IEnumerable<ColumnMap> columns) => Build(columns, _window);

    /// <summary>Rows are locked in the order of their keys, so that two such statements do not deadlock.</summary>
    public Sql Lock(IEnumerable<ColumnMap> columns, bool exclusive)
    {
        var order = Clause("ORDER BY", ", ", _layout.Relation.Key.Select(Qualified));
        return Build(columns, $"{(_window.Length > 0 ? _window : order)} FOR {(exclusive ? "UPDATE" : "KEY SHARE")}");
    }

    private static string Clause(string keyword, string separator, IEnumerable<string> items) =>
        string.Join(separator, items) is { Length: > 0 } list ? $" {keyword} {list}" : "";

    private static string Row(IEnumerable<string> items) => items.ToList() switch
    {
        [var only] => only,
        var all => $"({string.Join(", ", all)})",
    };

    // The operand in the column's own terms: NULL if no value there can equal it, and null if the server cannot compare as Hsql does.
    private static SqlValue? Convert(ColumnMap column, SqlValue value)
    {
        var kind = column.Type.Kind;
        if (value.Kind == SqlKind.Double && kind != SqlKind.Double)
        {
            return kind == SqlKind.Decimal || Math.Abs(value.AsDouble) >= FirstInexact ? null
                : double.IsInteger(value.AsDouble) ? SqlValue.From((long)value.AsDouble) : SqlValue.Null;
        }

        if (value.Kind == SqlKind.Decimal && kind.IsInteger())
        {
            var (whole, fraction) = BigInteger.DivRem(value.Unscaled, BigInteger.Pow(10, value.Scale));
            return fraction.IsZero && whole.GetBitLength() < 64 ? SqlValue.From((long)whole) : SqlValue.Null;
        }

        value = kind == SqlKind.Double ? SqlConvert.To(value, kind) : value;
        return column.CanSend(value) ? value : kind == SqlKind.Decimal ? null : SqlValue.Null;
    }

    // UTF-8 and UTF-16 order two strings differently only where both have a unit from U+D800 on.
    private static bool HasSameOrder(ColumnMap column, in SqlValue value) => column.Type.Kind != SqlKind.Text
        || (column.Type.Collation is { IgnoresCase: false, Language: null } && (value.IsNull || value.AsText.All(unit => unit < '\uD800')));

    private Sql Build(IEnumerable<ColumnMap> columns, string ending)
    {
        var fields = string.Join(", ", columns.SelectMany(column => column.Fields).DefaultIfEmpty("1"));
        _sql.Text = $"SELECT {fields} FROM {_layout.Name.Quoted}{Clause("WHERE", " AND ", _conditions)}{ending}";
        return _sql;
    }

    // A bare name in ORDER BY would mean the selected field, which may be the column as text.
    private string Qualified(RemoteColumn column) => $"{Names.Quote(_layout.Name.Table)}.{column.Quoted}";

    // The server's indexes serve only its own default place for NULL.
    private IEnumerable<string> OrderBy(ColumnOrder key) => _layout.Columns[key.Column].KeyParts.Select(part =>
        Qualified(part.Column)
            + (key.IsDescending ? " DESC" : "") + (part.Column.IsNotNull ? "" : key.NullsFirst ? " NULLS FIRST" : " NULLS LAST"));

    // Returns whether the server now does all of the condition. A NULL operand is one that EXPLAIN does not know yet.
    private bool Add(ColumnFilter filter)
    {
        var (column, op) = (_layout.Columns[filter.Column], filter.Operator);
        var isRange = op is not (ComparisonOperator.Equal or ComparisonOperator.NotEqual);
        if (!column.HasSameEquality || (isRange && !HasSameOrder(column, filter.Value))
            || (filter.Value.IsNull ? filter.Value : Convert(column, filter.Value)) is not { } value)
        {
            return false;
        }

        if (value.IsNull && !filter.Value.IsNull)
        {
            _conditions.AddRange(isRange ? [] : [op == ComparisonOperator.Equal ? "FALSE" : $"{column.Remote.Quoted} IS NOT NULL"]);
            return !isRange;
        }

        var symbol = op switch
        {
            ComparisonOperator.Equal => "=",
            ComparisonOperator.NotEqual => "<>",
            ComparisonOperator.Less => "<",
            ComparisonOperator.LessOrEqual => "<=",
            ComparisonOperator.Greater => ">",
            _ => ">=",
        };
        var collate = isRange && column.Type.Kind == SqlKind.Text ? " COLLATE \"C\"" : "";
        _conditions.Add($"{Row(column.KeyParts.Select(part => part.Column.Quoted))}{collate} {symbol} " +
            Row(column.KeyParts.Select(part => _sql.Add(part.Format(value), part.Type))));
        if (op == ComparisonOperator.Equal)
        {
            _fixed.Add(column);
        }
        else if (op == ComparisonOperator.NotEqual && column.KeyParts.Length > 1)
        {
            // Two rows differ as soon as one pair does, even beside a NULL.
            _conditions.Add($"{column.Remote.Quoted} IS NOT NULL");
        }

        return true;
    }

    private bool Add(ListFilter list)
    {
        var column = _layout.Columns[list.Column];
        var values = list.Values.Select(value => value.IsNull ? value : Convert(column, value)).ToList();
        if (!column.HasSameEquality || values.Exists(value => value is null))
        {
            return false;
        }

        var part = column.KeyParts[0];
        var texts = values.Select(value => value!.Value).Where(value => !value.IsNull).Select(part.Format);
        _conditions.Add($"{part.Column.Quoted} = ANY ({_sql.AddArray(texts, part.Type)})");
        return column.KeyParts.Length == 1;
    }
}
