using System.Runtime.InteropServices;
using Hsql.Sql;

namespace Hsql.Manager.Querying;

/// <summary>A statement of the editor, with its text and place.</summary>
internal sealed record EditorStatement(Statement Syntax, ScriptPiece Piece, bool DrawsFromSequence);

internal static class EditorScript
{
    /// <summary>Parses each statement only when it is asked for, so that those before a syntax error can run.</summary>
    public static IEnumerable<EditorStatement> Statements(ScriptPiece script)
    {
        var tokens = Tokens(script);
        for (var next = 0; tokens[next].Kind != TokenKind.End;)
        {
            if (tokens[next].Kind == TokenKind.Semicolon)
            {
                next++;
                continue;
            }

            var syntax = SqlParser.ParseStatement(script.Text, CollectionsMarshal.AsSpan(tokens)[next..], out var used);
            var own = tokens.GetRange(next, used);
            var draws = own.Zip(own.Skip(1)).Any(pair => pair is ({ Keyword: Keyword.Next }, { Keyword: Keyword.Value }));
            yield return new(syntax, new(script.Text[own[0].Start..own[^1].End], own[0].Position), draws);
            next += used;
        }
    }

    /// <summary>The last token is End.</summary>
    private static List<Token> Tokens(ScriptPiece script)
    {
        var lexer = new Lexer(script.Text, 0, script.Start);
        List<Token> tokens = [];
        do
        {
            tokens.Add(lexer.Next());
        }
        while (tokens[^1].Kind != TokenKind.End);
        return tokens;
    }
}
