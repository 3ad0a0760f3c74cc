using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions that find or cut out a part of a text. Positions count UTF-16 code units from 1.</summary>
internal static class SubstringFunctions
{
    public static void AddTo(FunctionTable table)
    {
        var (text, count) = (SqlType.VarChar, SqlType.BigInt);
        table.Add("SUBSTRING", types =>
        {
            var whole = types is [{ Kind: SqlKind.Binary }, ..] ? SqlType.VarBinary : text;
            var batchBody = whole.Kind == SqlKind.Text ? BatchForms.OfText(Substring) : null;
            return FunctionTable.Match(types, new([whole, count, count], whole, Substring) { BatchBody = batchBody }, optional: 1);
        });
        table.Alias("SUBSTRING", "SUBSTR");
        table.Add("LEFT", [text, count], text, (args, _) => SqlValue.From(args[0].AsText[..Within(args[0].AsText, args[1].Bits)]));
        table.Add("RIGHT", [text, count], text, (args, _) => SqlValue.From(args[0].AsText[^Within(args[0].AsText, args[1].Bits)..]));
        table.Add("POSITION", types => FunctionTable.Match(types, types is [{ Kind: SqlKind.Binary }, { Kind: SqlKind.Binary }]
            ? new([SqlType.VarBinary, SqlType.VarBinary], SqlType.Integer, (args, _) =>
                SqlValue.From(args[1].AsBytes.IndexOf(args[0].AsBytes) + 1))
            : new([text, text], SqlType.Integer, Locate)));
        table.Add("LOCATE", [text, text, count], SqlType.Integer, Locate, optional: 1, acceptsNull: true);
        table.Add("TRIM", [text, text], text, (args, _) => Trim(args, leading: true, trailing: true), optional: 1);
        table.Add("LTRIM", [text, text], text, (args, _) => Trim(args, leading: true, trailing: false), optional: 1);
        table.Add("RTRIM", [text, text], text, (args, _) => Trim(args, leading: false, trailing: true), optional: 1);
    }

    /// <summary>Removes spaces, or any of the characters of the second argument, from the ends of the first.</summary>
    public static SqlValue Trim(ReadOnlySpan<SqlValue> args, bool leading, bool trailing)
    {
        var text = args[0].AsText;
        var removed = args.Length > 1 ? args[1].AsText : " ";
        var start = leading ? text.AsSpan().IndexOfAnyExcept(removed) : 0;
        var end = trailing ? text.AsSpan().LastIndexOfAnyExcept(removed) + 1 : text.Length;
        return SqlValue.From(start < 0 ? "" : text[start..end]);
    }

    private static SqlValue Substring(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        var isText = args[0].Kind == SqlKind.Text;
        var total = isText ? args[0].AsText.Length : args[0].AsBytes.Length;
        return Part(total, args[1].Bits, args.Length > 2 ? args[2].Bits : total) is not { } range ? default
            : isText ? SqlValue.From(args[0].AsText[range])
            : SqlValue.From(args[0].AsBytes[range].ToArray());
    }

    private static string? Substring(string text, ReadOnlySpan<ColumnVector> args, int row) =>
        Part(text.Length, args[1].Bits[row], args.Length > 2 ? args[2].Bits[row] : text.Length) is { } range ? text[range] : null;

    // As in 1.8, a start of 0 means 1, a negative one counts from the end, and a negative length gives NULL.
    private static Range? Part(int total, long position, long wanted)
    {
        var start = position < 0 ? total + position : Math.Clamp(position - 1, 0, total);
        return start < 0 || wanted < 0 ? null : (int)start..(int)(start + Math.Min(wanted, total - start));
    }

    // As in 1.8, LOCATE finds nothing in NULL, and a NULL start is the beginning.
    private static SqlValue Locate(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        if (args[0].IsNull || args[1].IsNull)
        {
            return SqlValue.From(0);
        }

        var text = args[1].AsText;
        var start = args.Length > 2 ? Within(text, Math.Max(args[2].Bits, 1) - 1) : 0;
        return SqlValue.From(text.IndexOf(args[0].AsText, start, StringComparison.Ordinal) + 1);
    }

    private static int Within(string text, long count) => (int)Math.Clamp(count, 0, text.Length);
}
