using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace Hsql;

/// <summary>Values as text.</summary>
public static class SqlText
{
    /// <summary>The text that HSQLDB 1.8 prints for a value that is not NULL, with every digit of a DECIMAL.</summary>
    public static string Format(in SqlValue value) => value.Kind switch
    {
        SqlKind.Text => value.AsText,
        SqlKind.Null => "NULL",
        SqlKind.Boolean => value.AsBoolean ? "true" : "false",
        <= SqlKind.BigInt => value.Bits.ToString(CultureInfo.InvariantCulture),
        SqlKind.Decimal => NumberFormatter.FormatDecimal(value),
        SqlKind.Double => NumberFormatter.FormatDouble(value.AsDouble),
        SqlKind.Binary => Convert.ToHexStringLower(value.AsBytes),
        SqlKind.Uuid => new Guid(value.AsBytes, bigEndian: true).ToString(),
        _ => TimeFormatter.Format(value),
    };

    /// <summary>A name in double quotes, which any engine takes as it is spelt.</summary>
    [Experimental("HSQL001")]
    public static string Delimit(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>SQL that evaluates to exactly this value (also NULL, NaN, infinities and any string).</summary>
    public static string ToLiteral(in SqlValue value) => value.Kind switch
    {
        SqlKind.Text => TextLiteral(value.AsText),
        SqlKind.Boolean => value.AsBoolean ? "TRUE" : "FALSE",
        SqlKind.Double => DoubleLiteral(value.AsDouble),
        SqlKind.Binary => $"X'{Format(value)}'",
        SqlKind.Uuid => $"CAST('{Format(value)}' AS UUID)",
        SqlKind.Interval => $"INTERVAL '{Format(value)}' DAY TO SECOND",
        _ when value.Kind.IsDateTime() => $"{SqlType.Of(value.Kind)} '{Format(value)}'",
        _ => Format(value),
    };

    /// <summary>A literal's value: INTEGER, BIGINT or DECIMAL by size, DECIMAL with a point, DOUBLE with an exponent.</summary>
    [Experimental("HSQL001")]
    public static SqlValue ParseNumber(ReadOnlySpan<char> literal)
    {
        if (literal.ContainsAny('E', 'e'))
        {
            return SqlValue.From(NumberParser.ParseDouble(literal));
        }

        var exact = NumberParser.ParseDecimal(literal, SqlType.Decimal);
        return exact.Reference is not null || literal.Contains('.')
            ? exact
            : new(exact.Bits == (int)exact.Bits ? SqlKind.Integer : SqlKind.BigInt, exact.Bits);
    }

    private static string DoubleLiteral(double number)
    {
        if (!double.IsFinite(number))
        {
            return double.IsNaN(number) ? "(0E0/0E0)" : number > 0 ? "(1E0/0)" : "(-1E0/0)";
        }

        var text = NumberFormatter.FormatDouble(number);
        return text.Contains('E') ? text : text + "E0";
    }

    // Half a surrogate pair would not survive a UTF-8 file, so it is spelled by its code.
    private static string TextLiteral(string text)
    {
        var quoted = $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        if (!quoted.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF'))
        {
            return quoted;
        }

        var parts = new StringBuilder();
        for (var i = 0; i < quoted.Length; i++)
        {
            if (char.IsSurrogate(quoted[i]) && !char.IsSurrogatePair(quoted, i) && !char.IsSurrogatePair(quoted, i - 1))
            {
                parts.Append(CultureInfo.InvariantCulture, $"',CHAR({(int)quoted[i]}),'");
            }
            else
            {
                parts.Append(quoted[i]);
            }
        }

        return parts.Length == quoted.Length ? quoted : $"CONCAT({parts})";
    }
}
