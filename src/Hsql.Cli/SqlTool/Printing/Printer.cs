using System.Data.Common;
using System.Globalization;
using System.Text.Encodings.Web;
using Hsql.Cli.Output;
using Hsql.Cli.SqlTool.Pl;

namespace Hsql.Cli.SqlTool.Printing;

/// <summary>Everything that commands print, other than errors.</summary>
internal sealed class Printer : IDisposable
{
    private readonly TextWriter _output;
    private readonly Variables _variables;
    private readonly TeeWriter _tee;
    private readonly ResultWriter? _results;
    private bool _isCopyHtml;

    public Printer(InterpreterSettings settings, Variables variables)
    {
        (_output, _variables, _tee) = (settings.Output, variables, new(settings.Output));
        _results = settings.CreateWriter?.Invoke(_tee);
    }

    /// <summary>Whether the layout is SqlTool's, which has counts and notices among the results.</summary>
    public bool IsClassic => Results is null;

    public bool IsHtml { get; set; }

    /// <summary>The writer for results that go to the terminal alone. A file gets them whole, in the usual layout.</summary>
    public ResultWriter? ScreenResults { get; set; }

    private ResultWriter? Results => (_tee.Copy is null ? ScreenResults : null) ?? _results;

    /// <summary>Prints the reader's current result, and returns the number of its rows.</summary>
    public async Task<long> Print(
        DbDataReader rows, CancellationToken cancellation, Action<DbDataReader>? onFirstRow = null, bool isCounted = true)
    {
        var writer = IsHtml ? ResultWriter.Create(OutputFormat.Html, _tee) : Results ?? new ClassicWriter(_tee, _variables.NullText);
        var count = await writer.Write(rows, cancellation, onFirstRow);
        if (IsClassic && isCounted && count != 1)
        {
            Print($"{(IsHtml ? "" : "\n")}Fetched {count} rows.");
        }

        return count;
    }

    /// <summary>Prints a line that is part of the report, and so goes to the file of <c>\o</c> too.</summary>
    public void Print(string text) => WriteLine(_tee, text, "p");

    /// <summary>Prints what was asked for but is no part of the report, such as help.</summary>
    public void Show(string text) => WriteLine(_output, text, "pre");

    /// <summary>Says what a command has done.</summary>
    public void Notice(string text)
    {
        if (IsClassic)
        {
            WriteLine(_output, text, "p");
        }
        else
        {
            Terminal.Tell(text);
        }
    }

    public void Changed(int rows)
    {
        if (IsClassic && rows > 0)
        {
            Notice(rows == 1 ? "1 row updated." : $"{rows} rows updated.");
        }
    }

    public void CopyTo(Func<TextWriter> open)
    {
        CloseCopy();
        (_tee.Copy, _isCopyHtml) = (open(), IsHtml);
        var title = $"Results of hsql, {DateTime.Now.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)}";

        // Scripts written for SqlTool skip these two lines. Any other format must stay valid.
        if (IsHtml || IsClassic)
        {
            _tee.Copy.WriteLine(IsHtml ? $"<html>\n<!-- {title} -->\n<body>" : $"# {title}\n");
            _tee.Copy.Flush();
        }
    }

    public void StopCopying()
    {
        if (_tee.Copy is null)
        {
            throw new CommandFailure(@"There is no file of results to close. \o FILE opens one.");
        }

        CloseCopy();
    }

    /// <summary>Ends what lasts for one script.</summary>
    public void Reset()
    {
        CloseCopy();
        IsHtml = false;
    }

    public void Dispose()
    {
        CloseCopy();
        _tee.Dispose();
    }

    private void CloseCopy()
    {
        using var copy = _tee.Copy;
        _tee.Copy = null;
        if (_isCopyHtml)
        {
            copy?.WriteLine("</body>\n</html>");
        }
    }

    private void WriteLine(TextWriter writer, string text, string tag)
    {
        writer.WriteLine(IsHtml ? $"<{tag}>{HtmlEncoder.Default.Encode(text)}</{tag}>" : text);
        writer.Flush();
    }
}
