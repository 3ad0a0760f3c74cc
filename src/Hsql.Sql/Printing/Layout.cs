using System.Text;

namespace Hsql.Sql.Printing;

/// <summary>What a printer says about a place in its one line of text.</summary>
internal enum Mark
{
    /// <summary>Starts a group, whose own breaks are all taken or, if it fits on the line, none.</summary>
    Open,
    Close,
    Indent,
    Outdent,

    /// <summary>The line may end here. Outside every group, it does.</summary>
    Break,

    /// <summary>The line ends here only if the text up to the next such place would not fit.</summary>
    Wrap,
}

/// <summary>Cuts one line of SQL into indented lines. It changes only the blanks at the marked places, and so never the meaning.</summary>
internal sealed class Layout(int width)
{
    private const int IndentSize = 4;

    private readonly List<(Mark Mark, int Offset)> _marks = [];

    public void Add(Mark mark, int offset) => _marks.Add((mark, offset));

    public string Apply(string line)
    {
        var reaches = Reaches(line.Length);
        var text = new StringBuilder();
        var groupFits = new Stack<bool>([false]);
        var (copied, lineStart, depth) = (0, 0, 0);
        for (var i = 0; i < _marks.Count; i++)
        {
            var (mark, offset) = _marks[i];
            if (offset > copied)
            {
                text.Append(line, copied, offset - copied);
                copied = offset;
            }

            var fits = groupFits.Peek() || text.Length - lineStart + reaches[i] - copied <= width;
            switch (mark)
            {
                case Mark.Open:
                    groupFits.Push(fits);
                    break;
                case Mark.Close:
                    groupFits.Pop();
                    break;
                case Mark.Indent or Mark.Outdent:
                    depth += mark == Mark.Indent ? 1 : -1;
                    break;
                case Mark.Break when !groupFits.Peek():
                case Mark.Wrap when !fits:
                    lineStart = text.Append('\n').Length;
                    text.Append(' ', IndentSize * (mark == Mark.Wrap ? depth + 1 : depth));
                    copied += line[copied] == ' ' ? 1 : 0;
                    break;
            }
        }

        return text.Append(line, copied, line.Length - copied).ToString();
    }

    /// <summary>For each mark, the offset of the next place where a line may end; for an Open, the first such after its group.</summary>
    private int[] Reaches(int length)
    {
        var reaches = new int[_marks.Count];
        var afterGroups = new Stack<int>();
        var next = length;
        for (var i = _marks.Count - 1; i >= 0; i--)
        {
            var (mark, offset) = _marks[i];
            reaches[i] = mark == Mark.Open ? afterGroups.Pop() : next;
            if (mark == Mark.Close)
            {
                afterGroups.Push(next);
            }
            else if (mark is Mark.Break or Mark.Wrap)
            {
                next = offset;
            }
        }

        return reaches;
    }
}
