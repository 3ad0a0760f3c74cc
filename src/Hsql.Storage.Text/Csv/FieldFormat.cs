using System.Buffers;
using Hsql.Ado;

namespace Hsql.Storage.Text.Csv;

/// <summary>Converts between a value and a field's text, without its quoting.</summary>
internal sealed class FieldFormat(CsvOptions options)
{
    private static readonly string[] Truths = ["true", "1", "t", "yes", "y"];
    private static readonly string[] Falsehoods = ["false", "0", "f", "no", "n"];

    private readonly TimeFields _times = new(options);
    private readonly bool _groupsDigits = options.GroupsDigits;
    private readonly bool _isLenient = options.Lenient;

    public char Point { get; } = options.DecimalComma == true ? ',' : '.';

    /// <summary>Whether <c>""</c> is an empty value of this kind, rather than NULL.</summary>
    public static bool HasEmptyValue(SqlKind kind) => kind is SqlKind.Text or SqlKind.Binary;

    public static bool IsNull(ReadOnlySpan<char> text, bool quoted, SqlKind kind) =>
        !(quoted && HasEmptyValue(kind)) && (kind == SqlKind.Text ? text.TrimStart(' ').IsEmpty : text.IsWhiteSpace());

    /// <summary>Reads a field that is not NULL.</summary>
    public bool TryParse(ReadOnlySpan<char> text, SqlType type, out SqlValue value)
    {
        var trimmed = text.Trim();

        // With both marks in it, a number can be read in only one way.
        var mayBeGrouped = type.Kind.IsNumber() && (_groupsDigits || (trimmed.Contains(',') && trimmed.Contains('.')));
        trimmed = mayBeGrouped ? NumberFields.Ungroup(trimmed, Point) : trimmed;
        switch (type.Kind)
        {
            case >= SqlKind.TinyInt and <= SqlKind.Decimal:
                return NumberFields.TryParseExact(trimmed, Point, type.Kind, out value);
            case >= SqlKind.Date and <= SqlKind.TimestampWithTimeZone:
                return _times.TryParse(trimmed, type.Kind, out value)
                    || (_isLenient && type.Kind == SqlKind.Date && trimmed.IndexOf(' ') is > 0 and var time
                        && _times.TryParse(trimmed[..time], type.Kind, out value));
        }

        value = type.Kind switch
        {
            SqlKind.Text => SqlValue.From(text.ToString()),
            SqlKind.Double when NumberFields.TryParseDouble(trimmed, Point, out var number) => SqlValue.From(number),
            SqlKind.Boolean when _isLenient => SqlValue.From(trimmed.Equals("true", StringComparison.OrdinalIgnoreCase)),
            SqlKind.Boolean when IsAnyOf(trimmed, Truths) => SqlValue.From(true),
            SqlKind.Boolean when IsAnyOf(trimmed, Falsehoods) => SqlValue.From(false),
            SqlKind.Uuid when Guid.TryParse(trimmed, out var guid) => SqlValue.From(guid),
            SqlKind.Binary => ParseHex(trimmed),
            SqlKind.Interval => ParseInterval(trimmed),
            _ => default,
        };
        return !value.IsNull;
    }

    /// <summary>The text of a value that is not NULL, or null where the option <see cref="PatternOption"/> cannot hold it.</summary>
    public string? Format(in SqlValue value)
    {
        if (!value.Kind.IsDateTime())
        {
            return value.Kind.IsNumber() ? SqlText.Format(value).Replace('.', Point) : SqlText.Format(value);
        }

        var text = _times.Format(value);
        return PatternOption(value.Kind) is null
            || (_times.TryParse(text, value.Kind, out var read) && (read.Bits, read.Extra) == (value.Bits, value.Extra))
            ? text
            : null;
    }

    public string? PatternOption(SqlKind kind) => _times.OptionOf(kind);

    /// <summary>The error for a field that <see cref="TryParse"/> refused, with the option that would help.</summary>
    public HsqlException Refusal(string place, ReadOnlySpan<char> text, SqlType type, bool mayBeHeader)
    {
        var kind = type.Kind;
        var advice = kind switch
        {
            _ when mayBeHeader && !text.ContainsAnyInRange('0', '9') =>
                " If this line is a header, add the option ignore_first=true; the option skip passes over lines above it.",
            _ when kind.IsNumber() => NumberAdvice(text.Trim(), kind),
            _ when kind.IsDateTime() => PatternOption(kind) is { } option
                ? $" It must exist and match {option}."
                : " If it is not spelled as in ISO 8601, add an option such as "
                    + $"{TimePattern.OptionFor(kind)}={TimePattern.ExampleFor(kind)}.",
            SqlKind.Boolean => " It must be true or false, 1 or 0, or yes or no.",
            SqlKind.Binary => " It must be pairs of hexadecimal digits.",
            _ => "",
        };
        var error = kind.IsDateTime() ? SqlError.InvalidDateTime : SqlError.WrongDataType;
        return error.With($"{place}: {CsvErrors.Show(text)} is not a valid {type.Name}.{advice}");
    }

    private static bool IsAnyOf(ReadOnlySpan<char> text, string[] words)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static SqlValue ParseHex(ReadOnlySpan<char> text)
    {
        var bytes = new byte[text.Length / 2];
        return text.Length % 2 == 0 && Convert.FromHexString(text, bytes, out _, out _) == OperationStatus.Done
            ? SqlValue.From(bytes)
            : default;
    }

    private static SqlValue ParseInterval(ReadOnlySpan<char> text)
    {
        try
        {
            return SqlConvert.To(SqlValue.From(text.ToString()), SqlKind.Interval);
        }
        catch (HsqlException)
        {
            return default;
        }
    }

    private string NumberAdvice(ReadOnlySpan<char> text, SqlKind kind)
    {
        if (NumberFields.TryParseExact(text, Point, SqlKind.Decimal, out _))
        {
            return kind.IsInteger() ? " It has a fraction or is out of range." : " It is out of range.";
        }

        return !NumberFields.TryParseDouble(text, Point == '.' ? ',' : '.', out var number) || !double.IsFinite(number) ? ""
            : Point == '.' ? " If the comma is a decimal mark, add the option decimal_comma=true."
            : " With decimal_comma=true a number has no point.";
    }
}
