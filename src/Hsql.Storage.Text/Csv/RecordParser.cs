using System.Runtime.CompilerServices;
using Hsql.Ado;

namespace Hsql.Storage.Text.Csv;

/// <summary>Where a record is, for error messages. One that is read by its extent has no known line.</summary>
internal readonly record struct RecordPlace(long Line = 0, bool MayBeHeader = false);

/// <summary>Turns a record's text into values.</summary>
internal sealed class RecordParser(string fileName, Dialect dialect, CsvOptions options, IReadOnlyList<ColumnSchema> columns)
{
    private readonly SqlType[] _types = [.. columns.Select(column => column.Type)];
    private readonly FieldFormat[] _formats = options.ByColumn is { } spellings
        ? [.. spellings.Select(spelling => new FieldFormat(spelling))]
        : [.. Enumerable.Repeat(new FieldFormat(options), columns.Count)];
    private readonly string? _nullText = options.NullText;
    private readonly StringCache _strings = new();

    /// <summary>Finds the first fields of a record, and returns where the next starts.</summary>
    public int Split(ReadOnlySpan<char> record, Span<Field> fields, RecordPlace place)
    {
        var position = 0;
        for (var i = 0; i < fields.Length; i++)
        {
            if (position == Dialect.NoMore)
            {
                fields[i] = dialect.IsLenient ? new(record.Length, record.Length, IsQuoted: false) : throw TooFew(record, i, place);
                continue;
            }

            position = dialect.NextField(record, position, i, out fields[i]);
            if (position == Dialect.BadQuote)
            {
                throw BadQuote(record, fields[i], i, place);
            }
        }

        return position;
    }

    /// <summary>Finds the field of every column, and checks that any further fields are empty.</summary>
    public void SplitWhole(ReadOnlySpan<char> record, Span<Field> fields, RecordPlace place)
    {
        for (int position = Split(record, fields, place), index = fields.Length;
            position != Dialect.NoMore && !dialect.IsLenient;
            index++)
        {
            position = dialect.NextField(record, position, index, out var field);
            if (position == Dialect.BadQuote)
            {
                throw BadQuote(record, field, index, place);
            }

            if (!field.Text(record).IsWhiteSpace())
            {
                throw TooMany(record, field, index, place);
            }
        }
    }

    /// <summary>Converts the wanted fields into a row of a batch that has been reset.</summary>
    public void Fill(
        ReadOnlySpan<char> record, ReadOnlySpan<Field> fields, ReadOnlySpan<int> wanted, RowBatch batch, int row, RecordPlace place)
    {
        for (var i = 0; i < wanted.Length; i++)
        {
            var field = fields[wanted[i]];
            var vector = batch.Columns[i];
            if (_nullText is not null || !TryFillCommon(field.Text(record), _formats[wanted[i]], vector, row))
            {
                vector[row] = Parse(record, field, wanted[i], place);
            }
        }
    }

    public SqlValue Parse(ReadOnlySpan<char> record, Field field, int column, RecordPlace place)
    {
        var text = field.Text(record);
        var format = _formats[column];
        var isNull = FieldFormat.IsNull(text, field.IsQuoted, _types[column].Kind)
            || (_nullText is not null && text.Trim().SequenceEqual(_nullText));
        return isNull ? default
            : format.TryParse(text, _types[column], out var value) ? value
            : throw format.Refusal(Describe(record, field.Start, column, place), text, _types[column], place.MayBeHeader);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFillCommon(ReadOnlySpan<char> text, FieldFormat format, ColumnVector vector, int row)
    {
        switch (vector.Kind)
        {
            case SqlKind.Text when text is [not ' ', ..]:
                vector.References[row] = _strings.Get(text);
                return true;
            case SqlKind.Double:
                return !text.IsEmpty && NumberFields.TryParseDouble(text, format.Point, out vector.Doubles[row]);
            case >= SqlKind.TinyInt and <= SqlKind.Decimal
                when NumberFields.TryParsePlain(text, format.Point, out var digits, out var scale):
                vector.Bits[row] = digits;
                if (vector.Kind != SqlKind.Decimal)
                {
                    return scale == 0 && NumberFields.Fits(digits, vector.Kind);
                }

                vector.Extras[row] = scale;
                return true;
            default:
                return false;
        }
    }

    private string Describe(ReadOnlySpan<char> record, int position, int column, RecordPlace place) =>
        (place.Line == 0
            ? $"File {fileName}, record {CsvErrors.Show(record)}"
            : CsvErrors.Place(fileName, place.Line + dialect.CountLineEnds(record[..position])))
        + $", {CsvErrors.Column(columns, column)}";

    private HsqlException BadQuote(ReadOnlySpan<char> record, Field field, int index, RecordPlace place) => CsvErrors.Malformed(
        Describe(record, field.Start, index, place),
        $"{CsvErrors.Show(field.Raw(record))} does not end at its closing quote. A quote inside quotes is written twice; "
        + $"if quotes are ordinary characters in this file, add the option quoted=false.{SeparatorAdvice(record)}");

    private HsqlException TooFew(ReadOnlySpan<char> record, int count, RecordPlace place) => SqlError.ColumnCountMismatch.With(
        $"{Describe(record, record.Length, count, place)}: {CsvErrors.Show(record)} ends after {count} of {_types.Length} fields."
        + SeparatorAdvice(record) + (place.MayBeHeader ? " If this line is a title, pass over it with the option skip." : ""));

    private HsqlException TooMany(ReadOnlySpan<char> record, Field field, int index, RecordPlace place) =>
        SqlError.ColumnCountMismatch.With(
            $"{Describe(record, field.Start, index, place)}: {CsvErrors.Show(field.Text(record))} comes after the last of "
            + $"{_types.Length} columns. A value that contains the separator needs quotes.{SeparatorAdvice(record)}");

    private string SeparatorAdvice(ReadOnlySpan<char> record)
    {
        foreach (var other in ";\t|,")
        {
            if (dialect.Separator(0) != other.ToString() && record.Count(other) >= Math.Max(1, _types.Length - 1))
            {
                return $" The separator looks like {CsvErrors.Show([other])}: add the option fs={CsvOptions.Escape(other.ToString())}.";
            }
        }

        return "";
    }
}
