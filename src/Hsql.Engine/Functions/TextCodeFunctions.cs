using System.Buffers.Text;
using System.Globalization;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions between text and its codes: character numbers, bytes, hexadecimal and Soundex.</summary>
internal static class TextCodeFunctions
{
    private const int HexDigitsPerCharacter = 4;
    private const int SoundexLength = 4;

    // The group of each letter from A to Z. A vowel (0) separates two letters of one group; H and W (-) do not.
    private const string SoundexGroups = "0123012-02245501262301-202";

    public static void AddTo(FunctionTable table)
    {
        var text = SqlType.VarChar;
        table.Add("ASCII", [text], SqlType.Integer, (args, _) => args[0].AsText is [var first, ..] ? SqlValue.From(first) : default);
        table.Add("CHAR", [SqlType.Integer], text, Character);
        table.Add("GET_BYTE", [SqlType.VarBinary, SqlType.BigInt], SqlType.Integer, GetByte);
        table.Add("TO_BYTE", [SqlType.Integer], SqlType.VarBinary, ToByte);
        table.Add("RAWTOHEX", types => FunctionTable.Match(
            types, types is [{ Kind: SqlKind.Binary }] ? new([text], text, (args, _) => args[0]) : new([text], text, RawToHex)));
        table.Add("HEXTORAW", [text], text, HexToRaw);
        table.Add("FROM_BASE64", [text], SqlType.VarBinary, FromBase64);
        table.Add("SOUNDEX", [text], text, (args, _) => SqlValue.From(Soundex(args[0].AsText)));
        table.Add("DIFFERENCE", [text, text], SqlType.Integer, Difference, acceptsNull: true);
    }

    private static SqlValue Character(ReadOnlySpan<SqlValue> args, IFunctionContext? context) => args[0].Bits switch
    {
        >= 0 and <= char.MaxValue and var code => SqlValue.From(((char)code).ToString()),
        > char.MaxValue and <= 0x10FFFF and var code => SqlValue.From(char.ConvertFromUtf32((int)code)),
        _ => throw SqlError.InvalidArgument.With($"CHAR needs a code from 0 to 1114111, not {args[0]}."),
    };

    private static SqlValue GetByte(ReadOnlySpan<SqlValue> args, IFunctionContext? context) =>
        args[1].Bits >= 1 && args[1].Bits <= args[0].AsBytes.Length ? SqlValue.From(args[0].AsBytes[(int)args[1].Bits - 1]) : default;

    private static SqlValue ToByte(ReadOnlySpan<SqlValue> args, IFunctionContext? context) => args[0].Bits is >= 0 and <= byte.MaxValue
        ? SqlValue.From([(byte)args[0].Bits])
        : throw SqlError.InvalidArgument.With($"TO_BYTE needs a number from 0 to 255, not {args[0]}.");

    private static SqlValue RawToHex(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        var length = ValueLimits.CheckLength((long)args[0].AsText.Length * HexDigitsPerCharacter);
        return SqlValue.From(string.Create(length, args[0].AsText, static (target, text) =>
        {
            for (var i = 0; i < text.Length; i++)
            {
                ((ushort)text[i]).TryFormat(target[(i * HexDigitsPerCharacter)..], out _, "x4", CultureInfo.InvariantCulture);
            }
        }));
    }

    private static SqlValue FromBase64(ReadOnlySpan<SqlValue> args, IFunctionContext? context) => Base64.IsValid(args[0].AsText)
        ? SqlValue.From(Convert.FromBase64String(args[0].AsText))
        : throw SqlError.InvalidArgument.With("FROM_BASE64 needs Base64 text, padded with = to a multiple of four characters.");

    private static SqlValue HexToRaw(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        if (args[0].AsText.Length % HexDigitsPerCharacter != 0)
        {
            return default;
        }

        var bytes = SqlConvert.To(args[0], SqlKind.Binary).AsBytes;
        return SqlValue.From(string.Create(bytes.Length / 2, bytes, static (target, pairs) =>
        {
            for (var i = 0; i < target.Length; i++)
            {
                target[i] = (char)((pairs[2 * i] << 8) | pairs[(2 * i) + 1]);
            }
        }));
    }

    private static string Soundex(string text)
    {
        Span<char> code = ['0', '0', '0', '0'];
        var length = 0;
        var previous = '0';
        for (var i = 0; i < text.Length && length < SoundexLength; i++)
        {
            if (!char.IsAsciiLetter(text[i]))
            {
                continue;
            }

            var letter = char.ToUpperInvariant(text[i]);
            var group = SoundexGroups[letter - 'A'];
            if (length == 0 || (group is not ('0' or '-') && group != previous))
            {
                code[length] = length == 0 ? letter : group;
                length++;
            }

            previous = group == '-' ? previous : group;
        }

        return code.ToString();
    }

    // 1.8 counts the places that differ, so 0 is the best match.
    private static SqlValue Difference(ReadOnlySpan<SqlValue> args, IFunctionContext? context) => args[0].IsNull || args[1].IsNull
        ? SqlValue.From(0)
        : SqlValue.From(Soundex(args[0].AsText).Zip(Soundex(args[1].AsText)).Count(pair => pair.First != pair.Second));
}
