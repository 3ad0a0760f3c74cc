using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Hsql.Sql.Tests;

public sealed class SurfaceTests
{
    // Whatever is not experimental is kept for ever, and nodes must change as the SQL grows.
    [Fact]
    public void Only_the_roots_of_the_syntax_tree_are_stable()
    {
        var stable = typeof(SyntaxNode).Assembly.GetExportedTypes()
            .Where(type => type.GetCustomAttribute<ExperimentalAttribute>() is null)
            .Select(type => type.Name)
            .Order(StringComparer.Ordinal);

        Assert.Equal(
            "Expression Lexer ScriptPiece ScriptSplitter SourcePosition SqlLimits SqlParser SqlPrinter Statement SyntaxNode "
                + "Token TokenKind",
            string.Join(' ', stable));
    }
}
