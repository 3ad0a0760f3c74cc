namespace Hsql.Storage.Memory.Rows;

/// <summary>What all chunks of one column share.</summary>
internal sealed class ColumnFormat(SqlType type)
{
    private readonly StringPool? _strings = type.Kind == SqlKind.Text ? new() : null;

    public SqlKind Kind { get; } = type.Kind;

    public Collation Collation { get; } = type.Collation;

    public Abbreviator Abbreviator { get; } = new(type);

    /// <summary>The object to store for a value's object lane.</summary>
    public object? Share(object? reference) => _strings is not null && reference is string text ? _strings.Share(text) : reference;
}
