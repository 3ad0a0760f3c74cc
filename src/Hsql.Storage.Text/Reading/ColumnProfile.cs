using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>What all of a column's values so far could be.</summary>
/// <param name="name">The column's name.</param>
/// <param name="given">The type that an option gives it. Its spelling is still detected.</param>
/// <param name="options">The options that were given.</param>
/// <param name="times">The spellings of dates and times to try.</param>
internal sealed class ColumnProfile(string name, SqlType? given, CsvOptions options, TimeSpelling[] times)
{
    private readonly string? _nullText = options.NullText;
    private bool _mayBeBoolean = given is null;

    public string Name => name;

    public SqlType? Given => given;

    public NumberProfile Numbers { get; } = new(options.DecimalComma);

    public TimeProfile Times { get; } = new(times);

    public bool HasValues { get; private set; }

    public bool IsBoolean => HasValues && _mayBeBoolean;

    public bool IsText => !_mayBeBoolean && !Numbers.IsPossible && !Times.IsPossible;

    /// <summary>Whether no further value can change anything.</summary>
    public bool IsSettled { get; private set; } = given is not null && !given.Kind.IsNumber() && !given.Kind.IsDateTime();

    /// <summary>Takes a trimmed field.</summary>
    public void Add(ReadOnlySpan<char> text)
    {
        if (IsSettled || text.IsEmpty || (_nullText is not null && text.SequenceEqual(_nullText)))
        {
            return;
        }

        HasValues = true;
        _mayBeBoolean = _mayBeBoolean
            && (text.Equals("true", StringComparison.OrdinalIgnoreCase) || text.Equals("false", StringComparison.OrdinalIgnoreCase));
        if (Numbers.IsPossible)
        {
            Numbers.Add(text);
        }

        if (Times.IsPossible)
        {
            Times.Add(text);
        }

        IsSettled = IsText;
    }
}
