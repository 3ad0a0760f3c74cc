using System.Text;

namespace Hsql.Cli.SqlTool.Printing;

/// <summary>The output, with a copy for the file of <c>\o</c> while there is one.</summary>
internal sealed class TeeWriter(TextWriter output) : TextWriter
{
    public TextWriter? Copy { get; set; }

    public override Encoding Encoding => output.Encoding;

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(ReadOnlySpan<char> buffer)
    {
        output.Write(buffer);
        Copy?.Write(buffer);
    }

    public override void WriteLine()
    {
        output.WriteLine();
        Copy?.WriteLine();
    }

    public override void WriteLine(string? value)
    {
        output.WriteLine(value);
        Copy?.WriteLine(value);
    }

    public override void Flush()
    {
        output.Flush();
        Copy?.Flush();
    }

    public override Task FlushAsync()
    {
        Flush();
        return Task.CompletedTask;
    }
}
