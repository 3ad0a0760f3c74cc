// Signatures only: each class is being replaced by a file of its own.
namespace Hsql.Sql;

/// <summary>Parses SQL.</summary>
public static class SqlParser
{
    /// <summary>Parses every statement of a text.</summary>
    public static IReadOnlyList<Statement> ParseScript(string text) => throw new NotImplementedException();

    /// <summary>Parses a text that is one statement.</summary>
    public static Statement ParseStatement(string text) => throw new NotImplementedException();

    /// <summary>Parses a text that is one expression.</summary>
    public static Expression ParseExpression(string text) => throw new NotImplementedException();

    /// <summary>Parses the first statement of some tokens, which may or may not end with a Semicolon or End token.
    /// <paramref name="used"/> does not count that token. What follows the statement must be its end or the start of another.
    /// A literal may be made a parameter wherever an expression stands, and after DATE, TIME, TIMESTAMP and UUID; not after INTERVAL.</summary>
    public static Statement ParseStatement(string text, ReadOnlySpan<Token> tokens, out int used) => throw new NotImplementedException();
}

/// <summary>Prints SQL.</summary>
public static class SqlPrinter
{
    /// <summary>SQL that parses to an equal node.</summary>
    public static string Print(SyntaxNode node) => throw new NotImplementedException();

    /// <summary>The name, in double quotes if it needs them.</summary>
    public static string QuoteName(string name) => throw new NotImplementedException();
}

/// <summary>A piece of a script, from its first token up to and including its semicolon, and where it starts.</summary>
public readonly record struct ScriptPiece(string Text, SourcePosition Start);

/// <summary>Cuts a script at its semicolons.</summary>
public static class ScriptSplitter
{
    /// <summary>Reads the pieces one at a time.</summary>
    public static IEnumerable<ScriptPiece> Split(TextReader reader) => throw new NotImplementedException();
}
