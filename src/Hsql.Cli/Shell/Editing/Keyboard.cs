using System.Text;

namespace Hsql.Cli.Shell.Editing;

/// <summary>The keys pressed. What arrives at once, pasted or typed ahead, can be taken as text, and waits for later entries.</summary>
internal sealed class Keyboard
{
    public const char ControlC = '\x03';
    public const char ControlD = '\x04';

    private readonly Queue<ConsoleKeyInfo> _waiting = new();
    private bool _isAfterReturn;

    public static ConsoleKeyInfo Enter => new('\n', ConsoleKey.Enter, shift: false, alt: false, control: false);

    /// <summary>Whether several keys wait and start with text. A tab is text only if more follows it.</summary>
    public bool HasText => _waiting.Count > 1 && IsText(_waiting.Peek()) && _waiting.Any(key => key.KeyChar != '\t');

    public bool HasEnter => _waiting.TryPeek(out var key) && key == Enter;

    public void Wait()
    {
        while (_waiting.Count == 0 || Console.KeyAvailable)
        {
            // A line ends in CR, LF or both, and LF is reported as Ctrl+Enter.
            var key = Console.ReadKey(intercept: true);
            if (key.KeyChar != '\n' || !_isAfterReturn)
            {
                var isEnter = key.KeyChar is '\r' or '\n' && (key.Modifiers & (ConsoleModifiers.Alt | ConsoleModifiers.Shift)) == 0;
                _waiting.Enqueue(isEnter ? Enter : key);
            }

            _isAfterReturn = key.KeyChar == '\r';
        }
    }

    public ConsoleKeyInfo Take()
    {
        Wait();
        return _waiting.Dequeue();
    }

    /// <summary>The text that waits, up to the next other key.</summary>
    public string TakeText()
    {
        var text = new StringBuilder();
        while (_waiting.TryPeek(out var key) && IsText(key) && (key.KeyChar != '\t' || _waiting.Count > 1))
        {
            text.Append(_waiting.Dequeue().KeyChar);
        }

        return text.ToString();
    }

    public void Discard() => _waiting.Clear();

    private static bool IsText(ConsoleKeyInfo key) =>
        (key.KeyChar == '\t' || !char.IsControl(key.KeyChar)) && key.Modifiers != ConsoleModifiers.Alt;
}
