namespace Hsql.Storage.Memory.Rows;

/// <summary>What all chunks of one column share.</summary>
internal sealed class ColumnFormat(SqlType type)
{
    private const int CodesWorthForgetting = 64;

    private TextCoder? _coder;
    private bool _hasGivenUp;

    public SqlKind Kind { get; } = type.Kind;

    public Collation Collation { get; } = type.Collation;

    public Abbreviator Abbreviator { get; } = new(type);

    /// <summary>Whether an index has ever had the column, and so compares its values.</summary>
    public bool IsIndexed { get; set; }

    /// <summary>Whether new strings are best held as <see cref="PackedText"/>.</summary>
    public bool PacksText => !IsIndexed && (_hasGivenUp || _coder is { IsFull: true });

    public ColumnFormat Copy() => new(type) { _coder = _coder?.Copy(), _hasGivenUp = _hasGivenUp, IsIndexed = IsIndexed };

    /// <summary>The dictionary that has a string, and its code there; or null.</summary>
    public TextCodes? Encode(string text, out int code)
    {
        code = _hasGivenUp ? TextCoder.NoCode : (_coder ??= new()).Encode(text);
        if (code != TextCoder.NoCode)
        {
            return _coder!.Dictionary;
        }

        if (_coder is { IsFutile: true })
        {
            (_coder, _hasGivenUp) = (null, true);
        }

        return null;
    }

    /// <summary>The string of a code just given, so that chunks without codes still share it.</summary>
    public string? Decode(int code) => _coder!.Dictionary[code];

    /// <summary>Starts afresh, once no chunk is left.</summary>
    public void ForgetCodes()
    {
        if (_coder is not { Dictionary.Count: < CodesWorthForgetting })
        {
            (_coder, _hasGivenUp) = (null, false);
        }
    }
}
