using System.Globalization;
using System.Text.RegularExpressions;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>Finds the type of a column: the declared one if every value fits it, and else the narrowest that loses none.</summary>
internal sealed partial class SqliteColumn
{
    private readonly SqlType? _declared;
    private readonly List<SqlType> _candidates;
    private readonly List<SqlType> _numberTypes = [SqlType.BigInt, SqlType.Double, SqlType.Decimal];
    private bool _hasNumbers, _hasText, _hasBytes;
    private string? _misfit;

    public SqliteColumn(string declaration)
    {
        _declared = Declared(declaration.ToUpperInvariant());
        _candidates = _declared?.Kind switch
        {
            null => [],
            SqlKind.Date => [_declared, SqlType.Timestamp, SqlType.TimestampWithTimeZone],
            SqlKind.Timestamp => [_declared, SqlType.TimestampWithTimeZone],
            _ => [_declared],
        };
    }

    public bool HasNulls { get; private set; }

    public SqlType Type => _candidates.Count > 0 ? _candidates[0]
        : _hasBytes ? SqlType.VarBinary
        : _hasText || !_hasNumbers ? SqlType.VarChar
        : _numberTypes.FirstOrDefault(SqlType.VarChar);

    /// <summary>What the user should know of the type, if anything.</summary>
    public string? Remark => _declared is not null && Type != _declared ? $"it is {Type} instead of {_declared}, because it holds {_misfit}"
        : Type.Kind == SqlKind.Binary && (_hasText || _hasNumbers) ? "it mixes bytes with other values, which became their text in UTF-8"
        : Type.Kind == SqlKind.Text && _hasNumbers ? "its numbers became text"
        : null;

    public void Add(SqlValue value)
    {
        HasNulls |= value.IsNull;
        _hasText |= value.Kind == SqlKind.Text;
        _hasBytes |= value.Kind == SqlKind.Binary;
        _hasNumbers |= value.Kind.IsNumber();
        if (Narrow(_candidates, value))
        {
            _misfit ??= value.Kind == SqlKind.Binary ? "bytes that are not text"
                : SqlText.ToLiteral(value) is { Length: > 40 } and var text ? $"{text[..40]}..."
                : value.Kind == SqlKind.Text ? SqlText.ToLiteral(value) : SqlText.Format(value);
        }

        // An exact type has room for every number that is finite, so only the others need trying.
        if (value.Kind == SqlKind.Double)
        {
            _numberTypes.Remove(SqlType.BigInt);
            _ = double.IsFinite(value.AsDouble) || _numberTypes.Remove(SqlType.Decimal);
        }
        else if (value.Kind == SqlKind.BigInt && SqliteValues.Convert(value, SqlType.Double) is null)
        {
            _numberTypes.Remove(SqlType.Double);
        }
    }

    private static bool Narrow(List<SqlType> types, in SqlValue value)
    {
        var count = types.Count;
        for (var i = count - 1; i >= 0; i--)
        {
            if (SqliteValues.Convert(value, types[i]) is null)
            {
                types.RemoveAt(i);
            }
        }

        return types.Count < count;
    }

    // Past the usual names, these are SQLite's own rules of affinity.
    private static SqlType? Declared(string declaration)
    {
        var match = Declaration().Match(declaration);
        var name = match.Groups["name"].Value.Trim();
        int? Number(string group) => int.TryParse(match.Groups[group].Value, CultureInfo.InvariantCulture, out var number) ? number : null;
        var size = Number("size") is > 0 and var given ? given : (int?)null;
        return name switch
        {
            "BOOLEAN" or "BOOL" or "BIT" => SqlType.Boolean,
            "TINYINT" => SqlType.TinyInt,
            "SMALLINT" => SqlType.SmallInt,
            "INT" or "MEDIUMINT" => SqlType.Integer,
            "DECIMAL" or "DECIMAL_TEXT" or "NUMERIC" or "NUMBER" or "MONEY" =>
                size is <= 1000 && (Number("scale") ?? 0) is var scale && scale <= size
                    ? SqlType.Decimal with { Size = size, Scale = scale }
                    : SqlType.Decimal,
            "DATE" => SqlType.Date,
            "TIME" => SqlType.Time,
            "DATETIME" or "TIMESTAMP" => SqlType.Timestamp,
            "TIMESTAMPTZ" or "DATETIMEOFFSET" or "TIMESTAMP WITH TIME ZONE" => SqlType.TimestampWithTimeZone,
            "INTERVAL" => SqlType.Interval,
            "UUID" or "GUID" or "UNIQUEIDENTIFIER" => SqlType.Uuid,
            _ when Has("INT") => SqlType.BigInt,
            _ when Has("CHAR") || Has("CLOB") || Has("TEXT") => SqlType.VarChar with { Size = size },
            _ when Has("BLOB") || Has("BINARY") => SqlType.VarBinary,
            _ when Has("REAL") || Has("FLOA") || Has("DOUB") => SqlType.Double,
            _ => null,
        };

        bool Has(string part) => name.Contains(part, StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^(?<name>[^(]*)(\(\s*(?<size>\d+)\s*(,\s*(?<scale>\d+))?)?")]
    private static partial Regex Declaration();
}
