using System.Data.Common;

namespace Hsql.Cli.Output;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
    Html,

    /// <summary>CSV in which no text is a formula.</summary>
    Spreadsheet,
}

/// <summary>A column of a result, as far as the formats care.</summary>
internal sealed record OutputColumn(string Name, bool IsNumber, bool IsBoolean);

/// <summary>Prints results as their rows are read. A value is the reader's text for it, or null.</summary>
internal abstract class ResultWriter(TextWriter output)
{
    private bool _hasWritten;

    protected TextWriter Output => output;

    protected OutputColumn[] Columns { get; private set; } = [];

    /// <summary>Whether the next row's values are wanted. If not, the row goes to <see cref="Skip"/>.</summary>
    protected virtual bool TakesRow => true;

    public static ResultWriter Create(OutputFormat format, TextWriter output) => format switch
    {
        OutputFormat.Csv => new CsvWriter(output),
        OutputFormat.Spreadsheet => new CsvWriter(output, escapesFormulas: true),
        OutputFormat.Json => new JsonWriter(output),
        OutputFormat.Html => new HtmlWriter(output),
        _ => new TableWriter(output),
    };

    /// <summary>Prints the reader's current result, and counts its rows. A blank line parts it from the one before.</summary>
    public async Task<long> Write(DbDataReader rows, CancellationToken cancellation, Action<DbDataReader>? onFirstRow = null)
    {
        Columns = [.. Enumerable.Range(0, rows.FieldCount).Select(i => Describe(rows.GetName(i), rows.GetFieldType(i)))];
        var hasRow = await rows.ReadAsync(cancellation);
        var count = 0L;
        if (hasRow)
        {
            onFirstRow?.Invoke(rows);
        }

        if (_hasWritten)
        {
            output.WriteLine();
        }

        _hasWritten = true;
        try
        {
            for (Start(); hasRow; hasRow = await rows.ReadAsync(cancellation), count++)
            {
                if (TakesRow)
                {
                    Row(ValuesOf(rows));
                }
                else if (!Skip())
                {
                    break;
                }
            }

            End();
            return count;
        }
        finally
        {
            await output.FlushAsync(CancellationToken.None);
        }
    }

    protected virtual string? Text(DbDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    protected abstract void Start();

    protected abstract void Row(string?[] values);

    /// <summary>Passes over a row, and says whether to read on.</summary>
    protected virtual bool Skip() => false;

    protected virtual void End()
    {
    }

    private string?[] ValuesOf(DbDataReader row)
    {
        var values = new string?[row.FieldCount];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Text(row, i);
        }

        return values;
    }

    private static OutputColumn Describe(string name, Type type) =>
        new(name, Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal, type == typeof(bool));
}
