using System.Text.Encodings.Web;

namespace Hsql.Cli.SqlTool.Dsv;

/// <summary>The records that an import refused: a DSV file to mend and import again, and a page that says why.</summary>
/// <remarks>Each is gathered in a temporary file until the end. An import that refuses nothing leaves neither.</remarks>
internal sealed class Rejects(Workspace workspace, DsvOptions options, string source) : IDisposable
{
    private StreamWriter? _file;
    private StreamWriter? _report;
    private string _rowDelimiter = "";

    public long Count { get; private set; }

    /// <summary>The report's last line. Null if no record was tried, which leaves the files of an earlier import alone.</summary>
    public string? Summary { get; set; }

    public void Start(string header, string rowDelimiter)
    {
        _rowDelimiter = rowDelimiter;
        _file = Gather(options.RejectFile);
        _report = Gather(options.RejectReport);
        _file?.Write(header + rowDelimiter);
        _report?.WriteLine($$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <title>Rejected records</title>
            <style>
            body { font-family: sans-serif } table { border-collapse: collapse } code { white-space: pre-wrap }
            th, td { border: 1px solid #999; padding: .3em .6em; text-align: left; vertical-align: top }
            </style>
            </head>
            <body>
            <h1>Rejected records of {{Escape(source)}}</h1>
            <p>Header: <code>{{Escape(header)}}</code></p>
            <p>Reject file: {{Escape(options.RejectFile ?? "none")}}</p>
            <table>
            <tr><th>Reject</th><th>Line</th><th>Record</th><th>Reason</th></tr>
            """);
    }

    /// <summary>Counts a refused record, and says whether there is anywhere to keep it.</summary>
    public bool Add(string record, long line, string reason)
    {
        Count++;
        _file?.Write(record + _rowDelimiter);
        _report?.WriteLine($"<tr><td>{Count}</td><td>{line}</td><td><code>{Escape(record)}</code></td><td>{Escape(reason)}</td></tr>");
        return _file is not null || _report is not null;
    }

    public void Dispose()
    {
        _report?.WriteLine($"</table>\n<p>{Summary}</p>\n</body>\n</html>");
        using (_file)
        using (_report)
        {
            Settle(_file, options.RejectFile);
            Settle(_report, options.RejectReport);
        }
    }

    private static string Escape(string text) => HtmlEncoder.Default.Encode(text);

    private StreamWriter? Gather(string? name)
    {
        if (name is null)
        {
            return null;
        }

        // A place that cannot be written must fail before any row goes in.
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(workspace.Locate(name)))))
        {
            throw new CommandFailure($"The folder of {name} does not exist.");
        }

        var file = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        return new(file, workspace.FileEncoding) { NewLine = "\n" };
    }

    private void Settle(StreamWriter? gathered, string? name)
    {
        if (gathered is null || name is null)
        {
            return;
        }

        var place = new FileInfo(workspace.Locate(name));
        if (Count > 0)
        {
            gathered.Flush();
            gathered.BaseStream.Position = 0;
            using var file = new FileStream(place.FullName, FileMode.Create, FileAccess.Write);
            gathered.BaseStream.CopyTo(file);
        }
        else if (Summary is not null && place is { Exists: true, Length: > 0 })
        {
            // What has no length may be a device, such as /dev/null.
            place.Delete();
        }
    }
}
