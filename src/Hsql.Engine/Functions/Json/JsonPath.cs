using System.Globalization;
using System.Text.Json;
using Hsql.Ado;

namespace Hsql.Engine.Functions.Json;

/// <summary>The way to one value of a document: <c>$</c>, then any of <c>.name</c>, <c>."name"</c> and <c>[index]</c>.</summary>
internal sealed class JsonPath
{
    private JsonPath(string text, JsonStep[] steps) => (Text, Steps) = (text, steps);

    public string Text { get; }

    public JsonStep[] Steps { get; }

    public static JsonPath Parse(string text)
    {
        if (!text.StartsWith('$'))
        {
            throw Malformed(text, 0, "$");
        }

        List<JsonStep> steps = [];
        for (var at = 1; at < text.Length;)
        {
            steps.Add(text.AsSpan(at) switch
            {
                ['[', ..] => ReadIndex(text, ref at),
                ['.', '"', ..] => ReadQuotedName(text, ref at),
                ['.', ..] => ReadName(text, ref at),
                _ => throw Malformed(text, at, ".name or [index]"),
            });
        }

        return new(text, [.. steps]);
    }

    // A computed index may be negative, and then finds nothing, as one past the end does.
    private static JsonStep ReadIndex(string text, ref int at)
    {
        var end = text.IndexOf(']', ++at);
        if (end < 0 || !long.TryParse(text.AsSpan(at..end), NumberStyles.Integer, CultureInfo.InvariantCulture, out var index))
        {
            throw Malformed(text, at, "a whole number and ]");
        }

        at = end + 1;
        return new(null, index);
    }

    private static JsonStep ReadName(string text, ref int at)
    {
        var start = ++at;
        while (at < text.Length && (char.IsLetterOrDigit(text[at]) || text[at] is '_' or '$'))
        {
            at++;
        }

        return at > start ? new(JsonText.Encode(text[start..at]), 0) : throw Malformed(text, at, "a name");
    }

    private static JsonStep ReadQuotedName(string text, ref int at)
    {
        var start = ++at;
        do
        {
            at += text[at] == '\\' ? 2 : 1;
        }
        while (at < text.Length && text[at] != '"');

        try
        {
            var reader = new Utf8JsonReader(JsonText.Encode(text[start..Math.Min(++at, text.Length)]));
            reader.Read();
            return new(JsonText.Encode(reader.GetString()!), 0);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Malformed(text, start, "a JSON string");
        }
    }

    private static HsqlException Malformed(string text, int at, string expected) => SqlError.InvalidArgument.With(
        FormattableString.Invariant($"'{JsonText.Shorten(text)}' is not a valid JSON path: expected {expected} at character {at + 1}."));
}

/// <summary>An object's member, by its name in UTF-8, or else an array's element, by its index from 0.</summary>
internal readonly record struct JsonStep(byte[]? Name, long Index);
