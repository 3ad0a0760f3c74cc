using System.Globalization;
using Hsql.Legacy.Reading.Loading;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Text;

/// <summary>Reads HSQLDB's lines for a row: <c>INSERT INTO t VALUES(..)</c> and <c>DELETE FROM t WHERE c=.. AND ..</c>.</summary>
/// <remarks>They only look like SQL: the column's type says what a value means, as with <c>1E0/0</c> or bytes in plain quotes.</remarks>
internal struct RowLine
{
    private readonly string _text;
    private Lexer _lexer;
    private Token _token;

    public RowLine(string text)
    {
        _text = text;
        _lexer = new Lexer(text);
        _token = _lexer.Next();
    }

    /// <summary>Whether only semicolons and comments are left. HSQLDB lets a comment run to the end of its line.</summary>
    public bool IsAtEnd()
    {
        while (Skip(TokenKind.Semicolon))
        {
            // Each is an empty statement.
        }

        return _token.Kind == TokenKind.End || (_token.Kind == TokenKind.Error && _token.GetSpan(_text).StartsWith("/*"));
    }

    /// <summary>The unqualified table of an INSERT or a DELETE, without moving on.</summary>
    public readonly string? PeekTable()
    {
        var ahead = this;
        return (ahead.Skip(Keyword.Insert) || ahead.Skip(Keyword.Delete)) && (ahead.Skip(Keyword.Into) || ahead.Skip(Keyword.From))
            && ahead.TryTable(out var schema, out var name) && schema is null
                ? name
                : null;
    }

    /// <summary>The table of an INSERT in HSQLDB's form, or null for any other line.</summary>
    public TableLoader? StartInsert(TableSet tables) =>
        Skip(Keyword.Insert) && Skip(Keyword.Into) && TryTable(out var schema, out var name) && Skip(Keyword.Values)
        && Skip(TokenKind.OpenParen)
            ? tables.Get(schema, name)
            : null;

    /// <summary>The table of a DELETE in HSQLDB's form, or null for any other line.</summary>
    public TableLoader? StartDelete(TableSet tables) =>
        Skip(Keyword.Delete) && Skip(Keyword.From) && TryTable(out var schema, out var name) && Skip(Keyword.Where)
            ? tables.Get(schema, name)
            : null;

    /// <summary>Reads an INSERT's values. As in HSQLDB, those past the last column are ignored.</summary>
    /// <param name="table">The table.</param>
    /// <param name="flaw">Takes a slip of an editor that leaves the row clear. Where it is null, that is an error.</param>
    public SqlValue[] ReadRow(TableLoader table, Action<string>? flaw = null)
    {
        var row = new SqlValue[table.Kinds.Length];
        var count = 0;
        for (; count < row.Length && (count == 0 || Skip(TokenKind.Comma)); count++)
        {
            row[count] = ReadValue(table.Kinds[count]);
        }

        var isClosed = _token.Kind == TokenKind.Comma || Skip(TokenKind.CloseParen);
        if (count < row.Length || !isClosed)
        {
            var what = count < row.Length
                ? $"Table {table.Name} has {row.Length} columns, but the row's values stop after {count}"
                : "The row has no closing parenthesis";
            (flaw is not null && (isClosed || (count == row.Length && IsAtEnd())) ? flaw : throw Problems.Damage(what))(what);
        }

        return row;
    }

    /// <summary>Reads a DELETE's condition, which names the primary key, or all columns where there is none.</summary>
    public (int[] Columns, SqlValue[] Values) ReadKey(TableLoader table)
    {
        List<int> columns = [];
        List<SqlValue> values = [];
        do
        {
            var column = TryName(out var name) ? table.PositionOf(name) : -1;
            if (column < 0 || columns.Contains(column) || !(Skip(TokenKind.Equal) || Skip(Keyword.Is)))
            {
                throw Problems.Damage($"The condition is not a key of table {table.Name}");
            }

            columns.Add(column);
            values.Add(ReadValue(table.Kinds[column]));
        }
        while (Skip(Keyword.And));
        return IsAtEnd() ? ([.. columns], [.. values]) : throw Problems.Damage($"The condition is not a key of table {table.Name}");
    }

    private SqlValue ReadValue(SqlKind kind)
    {
        var value = ReadLiteral(kind);
        return kind == SqlKind.Double && !value.IsNull && Skip(TokenKind.Slash)
            ? SqlValue.From(value.AsDouble / ReadLiteral(kind).AsDouble)
            : value;
    }

    private SqlValue ReadLiteral(SqlKind kind)
    {
        if (Skip(Keyword.Null))
        {
            return default;
        }

        var isNegative = Skip(TokenKind.Minus);
        var token = _token;
        _token = _lexer.Next();
        if (token.Kind == TokenKind.Number && kind is SqlKind.Integer or SqlKind.BigInt
            && int.TryParse(token.GetSpan(_text), NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return new(kind, isNegative ? -whole : whole);
        }

        var value = token.Kind switch
        {
            TokenKind.Number => SqlValue.From(string.Concat(isNegative ? "-" : "", token.GetSpan(_text))),
            TokenKind.String or TokenKind.Binary when !isNegative => token.GetValue(_text),
            TokenKind.Word or TokenKind.QuotedName when !isNegative => SqlValue.From(token.GetName(_text)),
            _ => throw Problems.Damage($"A value is missing or cut short at column {token.Start + 1}"),
        };
        return kind == SqlKind.Boolean && value.Kind == SqlKind.Text
            ? SqlValue.From(value.AsText.Equals("true", StringComparison.OrdinalIgnoreCase))
            : SqlConvert.To(value, kind);
    }

    private bool TryTable(out string? schema, out string name)
    {
        schema = null;
        if (!TryName(out name))
        {
            return false;
        }

        schema = Skip(TokenKind.Dot) ? name : null;
        return schema is null || TryName(out name);
    }

    private bool TryName(out string name)
    {
        var isName = _token.Kind is TokenKind.Word or TokenKind.QuotedName;
        name = isName ? _token.GetName(_text) : "";
        return Advance(isName);
    }

    private bool Skip(TokenKind kind) => Advance(_token.Kind == kind);

    private bool Skip(Keyword word) => Advance(_token.Kind == TokenKind.Word && _token.Keyword == word);

    private bool Advance(bool isMatch)
    {
        _token = isMatch ? _lexer.Next() : _token;
        return isMatch;
    }
}
