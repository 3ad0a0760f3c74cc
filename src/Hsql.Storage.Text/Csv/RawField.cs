namespace Hsql.Storage.Text.Csv;

/// <summary>A field's text without its quoting, before it has a type.</summary>
internal readonly record struct RawField(string Text, bool IsQuoted);
