using System.Text;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.SqlTool.Pl;
using Hsql.Cli.SqlTool.Printing;

namespace Hsql.Cli.SqlTool;

/// <summary>What the commands of one run share.</summary>
internal sealed class Workspace : IDisposable
{
    public Workspace(HsqlConnection connection, InterpreterSettings settings)
    {
        (Connection, Settings) = (connection, settings);
        Variables = new(settings.Variables, settings.Properties);
        Printer = new(settings, Variables);
        FileEncoding = (Encoding)(settings.Encoding is null or UTF8Encoding ? new UTF8Encoding(false) : settings.Encoding).Clone();
        FileEncoding.EncoderFallback = EncoderFallback.ExceptionFallback;
    }

    public HsqlConnection Connection { get; }

    public InterpreterSettings Settings { get; }

    public Variables Variables { get; }

    public Printer Printer { get; }

    /// <summary>The encoding of the files that commands write. A character that it lacks is an error, never a question mark.</summary>
    public Encoding FileEncoding { get; }

    /// <summary>The setting of <c>\c</c> in the script that is running.</summary>
    public bool ContinuesOnError { get; set; }

    public byte[]? BinaryBuffer { get; set; }

    public NextStatement Next { get; set; }

    public Action<string, long, long?>? Progress { get; set; }

    public Action<long>? RowsDone { get; set; }

    public string Locate(string path) => Settings.Properties.Locate(path);

    public Script Find(string path, CancellationToken cancellation) => File.Exists(Locate(path))
        ? Script.FromPath(Locate(path), Settings.Encoding, cancellation)
        : throw new CommandFailure($"There is no file {path}.");

    /// <summary>Opens a script or other text, and reports the progress through it.</summary>
    public TextReader Open(Script script)
    {
        var reader = script.Open();
        if (reader is ScriptReader bytes && !script.IsInteractive)
        {
            bytes.Progress = (done, all) => Progress?.Invoke(script.Name, done, all);
        }

        return reader;
    }

    public StreamWriter Create(string path, bool append = false) => new(Locate(path), append, FileEncoding) { NewLine = "\n" };

    public void Dispose() => Printer.Dispose();
}

/// <summary>What commands have asked of the next SQL statement.</summary>
/// <param name="Variable">The variable that takes its first value or its count.</param>
/// <param name="IsSilent">Whether its rows stay unprinted.</param>
/// <param name="FetchesBinary">Whether its first value goes to the binary buffer.</param>
/// <param name="Parameter">The value of its question mark.</param>
internal readonly record struct NextStatement(string? Variable, bool IsSilent, bool FetchesBinary, object? Parameter);
