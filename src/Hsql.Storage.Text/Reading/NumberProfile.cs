using System.Net;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>Whether a column's values are numbers with a decimal point, with a decimal comma, or either.</summary>
/// <param name="decimalComma">The option, which leaves only one of the two.</param>
internal sealed class NumberProfile(bool? decimalComma)
{
    private readonly Notation _point = new('.') { Fits = decimalComma != true };
    private readonly Notation _comma = new(',') { Fits = decimalComma != false };

    // Of the values that are only digits, which both notations read alike.
    private SqlKind _plainKind = SqlKind.Integer;
    private bool _hasLeadingZero;
    private bool _hasPlus;
    private bool _hasMinus;
    private bool _mayBeCode;

    public bool IsPossible => _point.Fits || _comma.Fits;

    /// <summary>The first value that has a point or a comma.</summary>
    public string? Marked { get; private set; }

    /// <summary>Whether every such value is like 1.234, which is a thousand times larger in the other notation.</summary>
    public bool IsAmbiguous => Marked is not null && _point.Fits && _comma.Fits;

    /// <summary>The notation that fits, or that fitted longest.</summary>
    public bool HasDecimalComma { get; private set; } = decimalComma == true;

    public void Add(ReadOnlySpan<char> text)
    {
        var digits = text[0] is '-' or '+' or '−' or '(' ? text[1..] : text;
        _hasPlus |= text[0] == '+';
        _hasMinus |= text[0] is '-' or '−';
        _hasLeadingZero |= digits is ['0', >= '0' and <= '9', ..];
        if (digits.Length is > 0 and < 10 && !digits.ContainsAnyExceptInRange('0', '9'))
        {
            return;
        }

        if (NumberFields.TryParsePlain(text, '\0', out var whole, out _) && !text.Contains('\0'))
        {
            _plainKind = NumberFields.Fits(whole, _plainKind) ? _plainKind : SqlKind.BigInt;
            return;
        }

        Marked ??= text.ContainsAny('.', ',') ? text.ToString() : null;
        _mayBeCode |= text.Contains(' ') || text[^1] is ')' or '-' || (_comma.Fits && IsAddress(text));
        _point.Add(text);
        _comma.Add(text);
        HasDecimalComma = IsPossible ? !_point.Fits : HasDecimalComma;
    }

    /// <summary>The type in one notation, or null where the values are codes, such as 007, +4930123, 555 123 456 or 1E5.</summary>
    public SqlType? TypeWith(bool comma)
    {
        var notation = comma ? _comma : _point;
        var isCode = _hasLeadingZero || (!notation.IsMeasure
            && ((_hasPlus && !_hasMinus) || _mayBeCode || notation.Kind == SqlKind.Double));
        return !notation.Fits || isCode ? null : SqlType.Of(notation.Kind > _plainKind ? notation.Kind : _plainKind);
    }

    private static bool IsAddress(ReadOnlySpan<char> text) => text.Count('.') == 3 && IPAddress.IsValid(text);

    private sealed class Notation(char point)
    {
        public bool Fits { get; set; }

        public SqlKind Kind { get; private set; } = SqlKind.Integer;

        /// <summary>Whether a value has a fraction or a signed exponent, as no code does.</summary>
        public bool IsMeasure { get; private set; }

        public void Add(ReadOnlySpan<char> text)
        {
            if (Fits)
            {
                var kind = text.TrimEnd(")-") is [.., >= '0' and <= '9'] ? KindOf(text) : SqlKind.Null;
                (Fits, Kind) = (kind != SqlKind.Null, kind > Kind ? kind : Kind);
            }
        }

        private SqlKind KindOf(ReadOnlySpan<char> text)
        {
            if (NumberFields.TryParsePlain(text, point, out _, out var scale) && scale > 0)
            {
                IsMeasure = true;
                return SqlKind.Decimal;
            }

            text = NumberFields.Ungroup(text, point);
            var exponent = text.IndexOfAny('e', 'E');
            IsMeasure |= text.Contains(point) || (exponent >= 0 && text[exponent..].ContainsAny('+', '-'));
            return exponent >= 0 ? (NumberFields.TryParseDouble(text, point, out _) ? SqlKind.Double : SqlKind.Null)
                : !NumberFields.TryParseExact(text, point, SqlKind.Decimal, out _) ? SqlKind.Null
                : text.Contains(point) || !NumberFields.TryParseExact(text, point, SqlKind.BigInt, out var whole) ? SqlKind.Decimal
                : NumberFields.Fits(whole.Bits, SqlKind.Integer) ? SqlKind.Integer
                : SqlKind.BigInt;
        }
    }
}
