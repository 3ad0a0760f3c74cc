using System.Text;
using Hsql.Cli.SqlTool.Reading;
using Hsql.Sql;

namespace Hsql.Cli.SqlTool.Dsv;

/// <summary>The header and records of a DSV file as it is read, without its blank lines and comments.</summary>
internal sealed class DsvReader(TextReader text, string name, string? rowDelimiter, string? commentPrefix)
{
    private const string TableMark = "targettable=";

    private readonly CharacterSource _source = new(text, unifiesLineEnds: false);
    private readonly StringBuilder _record = new();
    private bool _isInSwitch;

    /// <summary>Where none is set, the end of the first line decides between LF and CRLF.</summary>
    public string? RowDelimiter { get; private set; } = rowDelimiter;

    /// <summary>The number of the last record read, counting blank ones and comments.</summary>
    public long Line { get; private set; }

    public long Comments { get; private set; }

    /// <summary>Reads up to the header that applies. The table is the one given, or else the one that the file names.</summary>
    public (string Header, string? Table) ReadHeader(string? table)
    {
        while (ReadLine() is { } line)
        {
            var trimmed = line.Trim();
            if (trimmed.StartsWith(TableMark, StringComparison.Ordinal))
            {
                table ??= trimmed[TableMark.Length..].Trim();
            }
            else if (trimmed == "headerswitch{")
            {
                _isInSwitch = table is not null ? true : throw Failure("A headerswitch needs targettable= or *DSV_TARGET_TABLE.");
            }
            else if (trimmed == "}")
            {
                throw Failure($"The headerswitch has no header for {table}.");
            }
            else if ((_isInSwitch ? HeaderFor(table, line) : line) is { } header)
            {
                Comments = 0;
                return (header, table);
            }
        }

        throw new CommandFailure($"{name} has no header.");
    }

    public string? ReadRecord()
    {
        while (_isInSwitch && ReadLine() is { } line)
        {
            _isInSwitch = line.Trim() != "}";
            _ = _isInSwitch ? HeaderFor(null, line) : null;
        }

        return ReadLine();
    }

    public CommandFailure Failure(string problem) => new($"{name}, line {Line}: {problem}");

    private string? HeaderFor(string? table, string line) => line.Split(':', 2) is [var label, var header]
        ? label.Trim() == "*" || label.Trim().Equals(table, StringComparison.OrdinalIgnoreCase) ? header : null
        : throw Failure("Inside a headerswitch, a line is TABLE:HEADER.");

    private string? ReadLine()
    {
        while (_source.Peek() >= 0)
        {
            Line++;
            var line = ReadToDelimiter();
            if (commentPrefix is not null && line.AsSpan().TrimStart().StartsWith(commentPrefix))
            {
                Comments++;
            }
            else if (!string.IsNullOrWhiteSpace(line))
            {
                return line;
            }
        }

        return null;
    }

    private string ReadToDelimiter()
    {
        var end = RowDelimiter ?? "\n";
        _record.Clear();
        while (_source.Peek() >= 0)
        {
            var current = _source.Take();
            if (_record.Append(current).Length > SqlLimits.MaxLength)
            {
                throw Failure($"A record can have at most {SqlLimits.MaxLength} characters. Is *DSV_ROW_DELIM right?");
            }

            if (current == end[^1] && EndsWith(end))
            {
                RowDelimiter ??= EndsWith("\r\n") ? "\r\n" : end;
                _record.Length -= RowDelimiter.Length;
                break;
            }
        }

        return _record.ToString();
    }

    private bool EndsWith(string end) => _record.Length >= end.Length && _record.ToString(_record.Length - end.Length, end.Length) == end;
}
