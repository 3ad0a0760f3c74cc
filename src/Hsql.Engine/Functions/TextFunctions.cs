using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions that measure, join and rewrite text. Those that can grow it check the length before they allocate.</summary>
internal static class TextFunctions
{
    public static void AddTo(FunctionTable table)
    {
        var (text, count) = (SqlType.VarChar, SqlType.BigInt);
        AddLength(table, "LENGTH", perCharacter: 1, perByte: 1);
        AddLength(table, "OCTET_LENGTH", perCharacter: 2, perByte: 1);
        AddLength(table, "BIT_LENGTH", perCharacter: 16, perByte: 8);
        table.Alias("LENGTH", "CHAR_LENGTH", "CHARACTER_LENGTH");
        AddRewrite(table, "LOWER", source => source.ToLowerInvariant());
        AddRewrite(table, "UPPER", source => Replace(source.ToUpperInvariant(), "ß", "SS"));
        table.Alias("LOWER", "LCASE");
        table.Alias("UPPER", "UCASE");
        table.Add("CONCAT", types => types.Count == 0 ? null : new([.. types.Select(_ => text)], text, Concat) { AcceptsNull = true });
        table.Add("REPEAT", [text, count], text, (args, _) => Repeat(args[0].AsText, args[1].Bits));
        table.Add("SPACE", [count], text, (args, _) => Repeat(" ", args[0].Bits));
        table.Add("REPLACE", [text, text, text], text, Replace, optional: 1, acceptsNull: true);
        table.Add("INSERT", [text, count, count, text], text, Insert, acceptsNull: true);
        table.Add("OVERLAY", [text, text, count, count], text, Overlay, optional: 1);
        table.Add("LPAD", [text, count, text], text, (args, _) => Pad(args, atStart: true), optional: 1);
        table.Add("RPAD", [text, count, text], text, (args, _) => Pad(args, atStart: false), optional: 1);
        table.Add("REVERSE", [text], text, (args, _) => SqlValue.From(string.Create(args[0].AsText.Length, args[0].AsText, Reverse)));
    }

    public static void AddRewrite(FunctionTable table, string name, Func<string, string> convert) => table.Add(
        name,
        [SqlType.VarChar],
        SqlType.VarChar,
        (args, _) => SqlValue.From(convert(args[0].AsText)),
        BatchForms.OfText((text, _, _) => convert(text)));

    private static void AddLength(FunctionTable table, string name, long perCharacter, long perByte) => table.Add(name, types =>
    {
        var parameter = types is [{ Kind: SqlKind.Binary }] ? SqlType.VarBinary : SqlType.VarChar;
        return FunctionTable.Match(types, new([parameter], SqlType.Integer, (args, _) =>
        {
            var length = args[0].Kind == SqlKind.Text ? args[0].AsText.Length * perCharacter : args[0].AsBytes.Length * perByte;
            return SqlConvert.To(SqlValue.From(length), SqlKind.Integer);
        })
        {
            BatchBody = parameter.Kind == SqlKind.Text && perCharacter == 1 ? BatchForms.Length : null,
        });
    });

    private static SqlValue Concat(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        long length = 0;
        var allNull = true;
        foreach (var part in args)
        {
            length += part.IsNull ? 0 : part.AsText.Length;
            allNull &= part.IsNull;
        }

        return allNull ? default : SqlValue.From(string.Create(ValueLimits.CheckLength(length), args, static (target, parts) =>
        {
            foreach (var part in parts)
            {
                var text = part.AsText.AsSpan();
                text.CopyTo(target);
                target = target[text.Length..];
            }
        }));
    }

    private static SqlValue Repeat(string text, long times)
    {
        if (times < 0)
        {
            return default;
        }

        var length = ValueLimits.CheckLength(long.CreateSaturating(Math.BigMul(times, text.Length)));
        return SqlValue.From(string.Create(length, text, static (target, unit) =>
        {
            unit.CopyTo(target);
            for (var filled = unit.Length; filled < target.Length; filled *= 2)
            {
                target[..Math.Min(filled, target.Length - filled)].CopyTo(target[filled..]);
            }
        }));
    }

    // As in 1.8, a NULL search changes nothing and a NULL replacement deletes.
    private static SqlValue Replace(ReadOnlySpan<SqlValue> args, IFunctionContext? context) =>
        args[0].IsNull || args[1].IsNull || args[1].AsText.Length == 0
            ? args[0]
            : SqlValue.From(Replace(args[0].AsText, args[1].AsText, args.Length < 3 || args[2].IsNull ? "" : args[2].AsText));

    private static string Replace(string text, string search, string replacement)
    {
        if (replacement.Length > search.Length)
        {
            ValueLimits.CheckLength(text.Length + ((long)text.AsSpan().Count(search) * (replacement.Length - search.Length)));
        }

        return text.Replace(search, replacement, StringComparison.Ordinal);
    }

    // As in 1.8, the text is unchanged unless there is both a stretch to replace and something to put there.
    private static SqlValue Insert(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        if (args[1].IsNull || args[2].IsNull)
        {
            return default;
        }

        if (args[0].IsNull || args[3].IsNull)
        {
            return args[0].IsNull ? args[3] : args[0];
        }

        var (text, position, length, inserted) = (args[0].AsText, args[1].Bits, args[2].Bits, args[3].AsText);
        if (position < 1 || position > text.Length + 1 || length < 1 || inserted.Length == 0)
        {
            return args[0];
        }

        return Splice(text, (int)position - 1, length, inserted);
    }

    private static SqlValue Overlay(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        var (text, inserted, position) = (args[0].AsText, args[1].AsText, args[2].Bits);
        var length = args.Length > 3 ? args[3].Bits : inserted.Length;
        return position >= 1 && length >= 0
            ? Splice(text, (int)Math.Min(position - 1, text.Length), length, inserted)
            : throw SqlError.InvalidArgument.With($"OVERLAY needs a position from 1 and a length from 0, not {position} and {length}.");
    }

    private static SqlValue Pad(ReadOnlySpan<SqlValue> args, bool atStart)
    {
        var (text, length, filler) = (args[0].AsText, args[1].Bits, args.Length > 2 ? args[2].AsText : " ");
        if (length <= text.Length || filler.Length == 0)
        {
            return SqlValue.From(text[..(int)Math.Clamp(length, 0, text.Length)]);
        }

        var missing = ValueLimits.CheckLength(length) - text.Length;
        var whole = Repeat(filler, missing / filler.Length).AsText;
        var rest = filler.AsSpan(0, missing % filler.Length);
        return SqlValue.From(atStart ? string.Concat(whole, rest, text) : string.Concat(text, whole, rest));
    }

    // A surrogate pair is one character, so its halves keep their order.
    private static void Reverse(Span<char> target, string text)
    {
        for (var i = 0; i < text.Length;)
        {
            var character = text.AsSpan(i, char.IsSurrogatePair(text, i) ? 2 : 1);
            i += character.Length;
            character.CopyTo(target[^i..]);
        }
    }

    private static SqlValue Splice(string text, int start, long length, string inserted)
    {
        var tail = text.AsSpan(start + (int)Math.Min(length, text.Length - start));
        ValueLimits.CheckLength((long)start + inserted.Length + tail.Length);
        return SqlValue.From(string.Concat(text.AsSpan(0, start), inserted, tail));
    }
}
