using Hsql.Functions;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary><c>READ_CSV(file [, options])</c>. Binding reads the whole file to find its columns; each scan reads it again.</summary>
internal static class ReadCsv
{
    public const string Name = "READ_CSV";

    /// <param name="folders">The full paths that files must be below, or null for anywhere.</param>
    public static TableFunction Create(string[]? folders) =>
        new(Name, [SqlType.VarChar, SqlType.VarChar], (arguments, context) => Bind(arguments, context, folders))
        {
            OptionalParameters = 1,
            NeedsDba = true,
        };

    private static BoundTable Bind(IReadOnlyList<SqlValue> arguments, IFunctionContext context, string[]? folders)
    {
        var name = arguments[0].IsNull
            ? throw SqlError.InvalidArgument.With($"{Name} needs a file's name, not NULL.")
            : arguments[0].AsText;
        var options = ReadOptions.Parse(arguments is [_, { IsNull: false } given] ? given.AsText : "");
        var source = SourceFile.Find(name, context, folders);
        using var whole = source.Open(source.Length);
        var layout = LayoutFinder.Find(whole, name, options);
        var end = layout.EndOfRows(whole, options.Footer ?? 0);

        using var file = source.Open(end);
        var (columns, spellings) = ColumnChoice.Make(layout, new FileSurvey(layout, options).Run(file, context));
        var codec = CsvCodec.Detect(file, name, layout.Options with { ByColumn = spellings }, columns);
        return new(columns, (_, wanted, _) => Read(source, end, codec, wanted));
    }

    private static IEnumerable<RowBatch> Read(SourceFile source, long end, CsvCodec codec, int[] wanted)
    {
        using var file = source.Open(end);
        using var reader = codec.Read(file, wanted);
        while (reader.Next() is { } batch)
        {
            yield return batch;
        }
    }
}
