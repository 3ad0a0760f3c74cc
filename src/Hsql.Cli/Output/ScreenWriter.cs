using System.Text;

namespace Hsql.Cli.Output;

/// <summary>Standard output where it is a terminal. In any format, only line ends and tabs pass as control characters.</summary>
internal sealed class ScreenWriter(TextWriter terminal) : TextWriter
{
    private const int BufferSize = 16 * 1024;

    private readonly StringBuilder _pending = new();

    public override Encoding Encoding => terminal.Encoding;

    public override void Write(char value)
    {
        if (value is '\n' or '\t' || !Terminal.IsDisruptive(value))
        {
            _pending.Append(value);
        }
        else
        {
            _pending.Append(Terminal.Neutralize(value.ToString()));
        }

        if (value == '\n' || _pending.Length >= BufferSize)
        {
            Flush();
        }
    }

    public override void Flush()
    {
        Screen.Write(terminal, _pending.Replace("\n", Environment.NewLine).ToString());
        _pending.Clear();
    }
}
