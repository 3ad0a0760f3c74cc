using System.Text;
using System.Text.RegularExpressions;
using Hsql.Sql;

namespace Hsql.Cli.SqlTool.Reading;

/// <summary>Cuts a script into SQL and the tool's own commands as it arrives.</summary>
/// <remarks>A command starts only where a statement could, so no line of a statement, string or comment is taken for one.</remarks>
internal sealed partial class CommandReader(TextReader reader, bool asSqlTool)
{
    private const int DeepestBlock = 100;

    // Past this, a chunk runs in parts, so that a script on one line needs no more memory than any other.
    private const int LongestChunk = 1 << 20;

    private readonly CharacterSource _source = new(reader, unifiesLineEnds: asSqlTool);
    private readonly PieceScanner _scanner = new(SqlLimits.MaxLength);
    private bool _isInChunk;
    private bool _isLineBlank = true;
    private int _depth;

    /// <summary>Whether only a semicolon at the end of a line ends a command, so that the statements of a line are one chunk.</summary>
    public required bool JoinsChunks { get; init; }

    /// <summary>Whether a blank line ends a statement without running it.</summary>
    public bool BlankLineSetsAside { get; init; }

    /// <summary>Whether the input has ended inside a string, quoted name or comment.</summary>
    public bool IsInQuotes => !_scanner.IsInCode;

    /// <summary>The next command, or null at the end.</summary>
    public ScriptCommand? Read()
    {
        var command = ReadOne();
        return command is { Kind: CommandKind.Pl } && BlockStart().Match(command.Text) is { Success: true } start
            ? ReadBlock(command, start.Groups[1].Value)
            : command;
    }

    /// <summary>Makes the next lines continue this statement.</summary>
    public void Resume(string sql)
    {
        _scanner.Take();
        _scanner.Start = new(_scanner.Start.Line - sql.AsSpan().Count('\n') - 1, 1);
        Add($"{sql}\n");
    }

    [GeneratedRegex(@"^\*\s*(if|while|foreach)(?:\s*\(|\s+[^\s=~_]|$)")]
    private static partial Regex BlockStart();

    [GeneratedRegex(@"^\*\s*end(?:\s+(\w+))?$")]
    private static partial Regex BlockEnd();

    private ScriptCommand ReadBlock(ScriptCommand head, string kind)
    {
        if (++_depth > DeepestBlock)
        {
            throw new CommandFailure($"Blocks can be at most {DeepestBlock} deep.");
        }

        List<ScriptCommand> body = [];
        while (Read() is { } command)
        {
            if (command.Kind == CommandKind.Pl && BlockEnd().Match(command.Text) is { Success: true } end)
            {
                _depth--;
                return end.Groups[1].Value == kind
                    ? head with { Kind = CommandKind.Block, Body = body }
                    : throw new CommandFailure($"The block of line {head.Start.Line} must end with * end {kind}, not {command.Text}.");
            }

            body.Add(command);
        }

        return head with { Kind = CommandKind.OpenBlock };
    }

    private ScriptCommand? ReadOne()
    {
        while (true)
        {
            if (_source.IsDrained && _scanner.TakeWholeStatements() is { } statements)
            {
                return From(CommandKind.Sql, statements);
            }

            if (_source.Peek() is not (>= 0 and var next))
            {
                return ReadEnd();
            }

            var command = _scanner.IsBetweenStatements && !_isInChunk ? ReadStart((char)next)

                // No SQL has a backslash, so where semicolons are optional it ends the statement.
                : next == '\\' && _isLineBlank && _scanner.IsInCode && !asSqlTool ? TakeSql(CommandKind.Sql)
                : ReadSql();
            if (command is not null)
            {
                return command;
            }
        }
    }

    private ScriptCommand? ReadEnd()
    {
        // The end of the input also ends a line comment.
        if (!_scanner.IsInCode)
        {
            _scanner.Add('\n');
        }

        return TakeSql(_scanner.IsBetweenStatements ? CommandKind.Sql : CommandKind.OpenSql);
    }

    private ScriptCommand? ReadStart(char next)
    {
        switch (next)
        {
            case '\\' or ':' or '*':
                _source.Take();
                return next == '*' && _source.Peek() == '{' ? Add("*") : ReadLineCommand(next);
            case ';' when asSqlTool:
                _scanner.Take();
                var empty = new ScriptCommand(CommandKind.Sql, "", _scanner.Start);
                ReadSql();
                TakeSql(CommandKind.Sql);
                return empty;
            case 'B' or 'b' or 'D' or 'd' when asSqlTool:
                var word = _source.TakeWhile(char.IsLetterOrDigit);
                return word.ToUpperInvariant() is "BEGIN" or "DECLARE" ? ReadRaw(word) : Add(word);
            default:
                return ReadSql();
        }
    }

    private ScriptCommand? ReadSql()
    {
        var current = _source.Take();
        var wasInCode = _scanner.IsInCode;
        var isSemicolon = _scanner.Add(current);
        if (current is not ('\r' or '\n'))
        {
            _isLineBlank &= char.IsWhiteSpace(current);
            _isInChunk |= isSemicolon;
            return isSemicolon && (!JoinsChunks || _scanner.Length > LongestChunk) ? TakeSql(CommandKind.Sql) : null;
        }

        var setsAside = BlankLineSetsAside && _depth == 0 && _isLineBlank && wasInCode && !_scanner.IsBetweenStatements;
        var endsChunk = _isInChunk && _scanner.IsBetweenStatements;
        _isLineBlank = true;
        if (setsAside || endsChunk || (BlankLineSetsAside && wasInCode))
        {
            _source.FinishLine();
        }

        return endsChunk ? TakeSql(CommandKind.Sql) : setsAside ? TakeSql(CommandKind.SetAside) : null;
    }

    private ScriptCommand ReadLineCommand(char mark)
    {
        _scanner.Take();
        var start = _scanner.Start;
        var text = $"{mark}{TakeLine()}".TrimEnd();
        return text == @"\."
            ? ReadRaw("")
            : new(mark switch { '\\' => CommandKind.Special, '*' => CommandKind.Pl, _ => CommandKind.Edit }, text, start);
    }

    private ScriptCommand ReadRaw(string firstWord)
    {
        _scanner.Take();
        var start = _scanner.Start;
        var text = new StringBuilder(firstWord);
        while (TakeLine() is { } line)
        {
            if (line.TrimEnd() is ".;" or ":." or ".")
            {
                return new(line.Contains(';') ? CommandKind.Sql : CommandKind.SetAside, text.ToString().TrimEnd('\n'), start);
            }

            if (text.Append(line).Append('\n').Length > SqlLimits.MaxLength)
            {
                throw new CommandFailure($"Raw text can have at most {SqlLimits.MaxLength} characters.");
            }
        }

        return new(CommandKind.OpenRaw, text.ToString(), start);
    }

    // The scanner sees the line's end alone, to keep count.
    private string? TakeLine()
    {
        _scanner.Add('\n');
        _isLineBlank = true;
        return _source.TakeLine();
    }

    private ScriptCommand? Add(string sql)
    {
        foreach (var character in sql)
        {
            _scanner.Add(character);
        }

        _isLineBlank = sql.EndsWith('\n');
        return null;
    }

    private ScriptCommand? TakeSql(CommandKind kind)
    {
        _isInChunk = false;
        return _scanner.Take() is { } piece ? From(kind, piece) : null;
    }

    private static ScriptCommand From(CommandKind kind, ScriptPiece piece) => new(kind, piece.Text, piece.Start);
}
