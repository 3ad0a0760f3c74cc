using System.Data.Common;
using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Printing;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Dsv;

/// <summary><c>\x</c>: a table or query to a file. DSV has no quoting, so a value that would not read back is an error.</summary>
internal sealed class DsvExport(Workspace workspace, DsvOptions options, string path)
{
    private readonly string _rowDelimiter = options.RowDelimiter ?? Environment.NewLine;

    public static async Task Run(Workspace workspace, string source, CancellationToken cancellation)
    {
        var options = new DsvOptions(workspace.Variables);
        var isTable = Words.Split(source).Length == 1 || (source.EndsWith('"') && Words.NameParts(source)[0] != source);
        var path = options.TargetFile ?? (isTable
            ? $"{source.Replace("\"", "", StringComparison.Ordinal)}.dsv"
            : throw new CommandFailure("To export a query, first name the file: * *DSV_TARGET_FILE = FILE"));
        using var command = Statements.CreateCommand(
            workspace.Connection, isTable ? $"SELECT * FROM {Words.QuoteName(TableNames.Resolve(workspace.Connection, source))}" : source);
        var export = new DsvExport(workspace, options, path);
        var hasResult = false;
        await Statements.ReadResults(
            command,
            rows =>
            {
                hasResult = true;
                return export.Write(rows, cancellation);
            },
            cancellation);
        if (!hasResult)
        {
            throw new CommandFailure("That statement returns no rows to export.");
        }
    }

    private async Task Write(DbDataReader rows, CancellationToken cancellation)
    {
        var kept = options.Kept([.. Enumerable.Range(0, rows.FieldCount).Select(rows.GetName)]);
        if (kept.Where(i => rows.GetDataTypeName(i) == "OTHER").Select(rows.GetName).FirstOrDefault() is { } objects)
        {
            throw new CommandFailure($"{objects} holds Java objects, which have no text. Leave it out with *DSV_SKIP_COLS.");
        }

        var count = 0L;
        using (var file = workspace.Create(path))
        {
            try
            {
                WriteRecord(file, kept.Select(i => Checked(rows.GetName(i), rows, i, count)));
                while (await rows.ReadAsync(cancellation))
                {
                    count++;
                    WriteRecord(file, kept.Select(i => Field(rows, i, count)));
                }
            }
            catch (Exception error) when (file.BaseStream.CanSeek && error is not IOException)
            {
                Empty(file);
                throw;
            }
        }

        workspace.RowsDone?.Invoke(count);
        workspace.Printer.Notice($"Exported {count} {(count == 1 ? "row" : "rows")} to {path}.");
    }

    // Part of an export would pass for all of it. What is buffered goes first, or closing would write it.
    private static void Empty(StreamWriter file)
    {
        try
        {
            file.Flush();
        }
        finally
        {
            if (file.BaseStream.Length > 0)
            {
                file.BaseStream.SetLength(0);
            }
        }
    }

    private void WriteRecord(TextWriter file, IEnumerable<string> fields)
    {
        file.Write(string.Join(options.ColumnDelimiter, fields));
        file.Write(_rowDelimiter);
    }

    private string Field(DbDataReader rows, int column, long row) =>
        !rows.IsDBNull(column) ? Checked(ValueText.Of(rows, column), rows, column, row)
        : ValueText.KeepsEmptyText(rows.GetDataTypeName(column)) || rows.GetDataTypeName(column) is "VARBINARY" or "LONGVARBINARY"
            ? options.NullText
            : "";

    private string Checked(string text, DbDataReader rows, int column, long row)
    {
        var clash = text.Contains(options.ColumnDelimiter, StringComparison.Ordinal) ? "*DSV_COL_DELIM"
            : text.Contains(_rowDelimiter, StringComparison.Ordinal) ? "*DSV_ROW_DELIM"
            : text.AsSpan().Trim().SequenceEqual(options.NullText) ? "*NULL_REP_TOKEN"
            : null;
        return clash is null ? text : throw new CommandFailure(
            $"{rows.GetName(column)} in {(row == 0 ? "the header" : $"row {row}")} has the text of {clash}. Set that to something else.");
    }
}
