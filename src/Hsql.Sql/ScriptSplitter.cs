namespace Hsql.Sql;

/// <summary>A piece of a script, from its first token up to and including its semicolon.</summary>
/// <param name="Text">The piece. Since semicolons are optional, it may hold several statements.</param>
/// <param name="Start">Where it starts in the script.</param>
public readonly record struct ScriptPiece(string Text, SourcePosition Start)
{
    /// <summary>The place in the script of a place in <see cref="Text"/>. An unknown place gives the start of the piece.</summary>
    public SourcePosition ToScriptPosition(SourcePosition position) => position.Line switch
    {
        0 => Start,
        1 => Start with { Column = Start.Column + position.Column - 1 },
        _ => position with { Line = Start.Line + position.Line - 1 },
    };
}

/// <summary>Cuts a script at the semicolons that are outside quotes and comments.</summary>
public static class ScriptSplitter
{
    private const int BlockSize = 16 * 1024;

    /// <summary>Reads the pieces one at a time, in memory bounded by the longest. Pieces without a statement are left out.</summary>
    /// <remarks>
    /// Nothing is read beyond what the reader has ready once a piece is complete, so the reader may be a person or a pipe.
    /// A long run of statements without semicolons is cut between statements.
    /// </remarks>
    /// <exception cref="Ado.HsqlException">Such a run has a syntax error, or a statement is over the size limit.</exception>
    public static IEnumerable<ScriptPiece> Split(TextReader reader) => Split(reader, SqlLimits.MaxLength);

    /// <summary>Reads the pieces as <see cref="Split(TextReader)"/> does, with another limit on the characters of a statement.</summary>
    public static IEnumerable<ScriptPiece> Split(TextReader reader, int maxLength)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxLength);
        return ReadPieces(reader, maxLength);
    }

    private static IEnumerable<ScriptPiece> ReadPieces(TextReader reader, int maxLength)
    {
        var block = new char[BlockSize];
        var scanner = new PieceScanner(maxLength);
        while (reader.Read(block) is > 0 and var length)
        {
            for (var i = 0; i < length; i++)
            {
                if (scanner.Add(block[i]) && scanner.Take() is { } piece)
                {
                    yield return piece;
                }
            }

            if (scanner.TakeWholeStatements() is { } statements)
            {
                yield return statements;
            }
        }

        if (scanner.Take() is { } last)
        {
            yield return last;
        }
    }
}
