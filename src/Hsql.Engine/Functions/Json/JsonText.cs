using System.Text;
using System.Text.Json;
using Hsql.Ado;

namespace Hsql.Engine.Functions.Json;

/// <summary>Reads and changes one document. Whatever it does not change keeps its spelling, so numbers keep every digit.</summary>
internal readonly struct JsonText(string text)
{
    private const int MaxDepth = 1000;
    private const int LongestQuote = 80;

    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private readonly byte[] _utf8 = Encode(text);

    private static JsonReaderOptions Options => new() { MaxDepth = MaxDepth };

    public static byte[] Encode(string text)
    {
        try
        {
            return Strict.GetBytes(text);
        }
        catch (EncoderFallbackException)
        {
            throw HalfPair();
        }
    }

    public static string Shorten(string text) => text.Length <= LongestQuote ? text : $"{text.AsSpan(0, LongestQuote)}...";

    /// <summary>The place of a value, or the default. It reads to the end, so that no path hides a fault of the document.</summary>
    public JsonPlace Find(ReadOnlySpan<JsonStep> steps)
    {
        var reader = new Utf8JsonReader(_utf8, Options);
        try
        {
            reader.Read();
            var place = Find(ref reader, steps);
            reader.Read();
            return place;
        }
        catch (JsonException) when (reader.CurrentDepth >= MaxDepth - 1)
        {
            throw SqlError.LimitExceeded.With($"JSON can be at most {MaxDepth} levels deep.");
        }
        catch (JsonException error)
        {
            var (line, column) = (error.LineNumber + 1, error.BytePositionInLine + 1);
            throw SqlError.WrongDataType.With(
                FormattableString.Invariant($"'{Shorten(text)}' is not valid JSON: see line {line}, byte {column}."));
        }
        catch (InvalidOperationException)
        {
            throw HalfPair();
        }
    }

    /// <summary>A string's characters, or the JSON of any other value. It is null for JSON's null, and for no value.</summary>
    public string? Read(JsonPlace place)
    {
        if (place.Type != JsonTokenType.String)
        {
            return place.Type is JsonTokenType.None or JsonTokenType.Null ? null : Strict.GetString(Bytes(place));
        }

        var reader = new Utf8JsonReader(Bytes(place));
        reader.Read();
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            throw HalfPair();
        }
    }

    /// <summary>The elements of an array, or null for any other value.</summary>
    public List<JsonPlace>? Elements(JsonPlace array)
    {
        if (array.Type != JsonTokenType.StartArray)
        {
            return null;
        }

        List<JsonPlace> elements = [];
        var reader = new Utf8JsonReader(Bytes(array), Options);
        reader.Read();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var element = Find(ref reader, []);
            elements.Add(element with { Start = array.Start + element.Start, End = array.Start + element.End });
        }

        return elements;
    }

    /// <summary>Replaces a value, or adds a member to an object. Where the path leads to neither, nothing changes.</summary>
    public string With(ReadOnlySpan<JsonStep> steps, JsonText value)
    {
        var json = value.Bytes(value.Find([]));
        if (Find(steps) is { Type: not JsonTokenType.None } old)
        {
            return Splice(old.Start, old.End, json);
        }

        if (steps[^1].Name is not { } name || Find(steps[..^1]) is not { Type: JsonTokenType.StartObject } parent)
        {
            return text;
        }

        var comma = Bytes(parent)[1..^1].ContainsAnyExcept(" \t\r\n"u8) ? ","u8 : [];
        var key = JsonEncodedText.Encode(name).EncodedUtf8Bytes;
        return Splice(parent.End - 1, parent.End - 1, [.. comma, .. "\""u8, .. key, .. "\":"u8, .. json]);
    }

    // The reader goes from a value's first token to its last. Of two members with one name, the later counts.
    private static JsonPlace Find(ref Utf8JsonReader reader, scoped ReadOnlySpan<JsonStep> steps)
    {
        var (type, start) = (reader.TokenType, (int)reader.TokenStartIndex);
        if (steps.IsEmpty || type != (steps[0].Name is null ? JsonTokenType.StartArray : JsonTokenType.StartObject))
        {
            reader.Skip();
            return steps.IsEmpty ? new(type, start, (int)reader.BytesConsumed) : default;
        }

        var (step, found) = (steps[0], default(JsonPlace));
        for (var index = 0; reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject); index++)
        {
            if (step.Name is null ? index == step.Index : reader.ValueTextEquals(step.Name) && reader.Read())
            {
                found = Find(ref reader, steps[1..]);
            }
            else
            {
                reader.Skip();
            }
        }

        return found;
    }

    private static HsqlException HalfPair() => SqlError.WrongDataType.With("JSON cannot hold half of a surrogate pair.");

    private ReadOnlySpan<byte> Bytes(JsonPlace place) => _utf8.AsSpan(place.Start..place.End);

    private string Splice(int start, int end, ReadOnlySpan<byte> part)
    {
        ValueLimits.CheckLength((long)text.Length + Strict.GetCharCount(part) - Strict.GetCharCount(_utf8.AsSpan(start..end)));
        var changed = string.Concat(Strict.GetString(_utf8.AsSpan(..start)), Strict.GetString(part), Strict.GetString(_utf8.AsSpan(end)));

        // Both parts are valid, but together they may be too deep.
        new JsonText(changed).Find([]);
        return changed;
    }
}

/// <summary>Where a value lies in a document's UTF-8, and its first token.</summary>
internal readonly record struct JsonPlace(JsonTokenType Type, int Start, int End)
{
    public bool IsScalar => Type is not (JsonTokenType.StartArray or JsonTokenType.StartObject);
}
