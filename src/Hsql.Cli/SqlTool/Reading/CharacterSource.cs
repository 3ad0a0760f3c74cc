using System.Text;
using Hsql.Sql;

namespace Hsql.Cli.SqlTool.Reading;

/// <summary>A reader's characters one at a time. It never waits for more than it is asked for, so the reader may be a person.</summary>
/// <param name="reader">The text.</param>
/// <param name="unifiesLineEnds">Whether every line ends in LF, even inside a string, as in SqlTool.</param>
internal sealed class CharacterSource(TextReader reader, bool unifiesLineEnds)
{
    private readonly char[] _block = new char[16 * 1024];
    private int _next;
    private int _length;
    private bool _skipsLineFeed;

    /// <summary>Whether the next character needs another read.</summary>
    public bool IsDrained => _next == _length;

    /// <summary>The next character, or -1 at the end.</summary>
    public int Peek()
    {
        while (true)
        {
            if (IsDrained)
            {
                (_length, _next) = (reader.Read(_block), 0);
                if (_length == 0)
                {
                    return -1;
                }
            }

            var skips = _skipsLineFeed && _block[_next] == '\n';
            _skipsLineFeed = false;
            if (!skips)
            {
                return _block[_next];
            }

            _next++;
        }
    }

    /// <summary>Takes the character that <see cref="Peek"/> has shown.</summary>
    public char Take()
    {
        var current = _block[_next++];
        _skipsLineFeed = unifiesLineEnds && current == '\r';
        return _skipsLineFeed ? '\n' : current;
    }

    /// <summary>Drops the LF of a CRLF whose CR was just taken.</summary>
    public void FinishLine() => _skipsLineFeed = _block[_next - 1] == '\r';

    /// <summary>The rest of the line without its end, or null at the end of the text.</summary>
    public string? TakeLine()
    {
        if (Peek() < 0)
        {
            return null;
        }

        var line = TakeWhile(character => character is not ('\r' or '\n'));
        if (Peek() >= 0)
        {
            Take();
            FinishLine();
        }

        return line;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        var text = new StringBuilder();
        while (Peek() is >= 0 and var next && belongs((char)next))
        {
            if (text.Append(Take()).Length > SqlLimits.MaxLength)
            {
                throw new CommandFailure($"A line can have at most {SqlLimits.MaxLength} characters.");
            }
        }

        return text.ToString();
    }
}
