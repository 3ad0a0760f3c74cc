using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;

namespace Hsql.Sql;

/// <summary>A place in SQL text. Both numbers start at 1, and are 0 where the place is unknown.</summary>
/// <param name="Line">The line. LF, CR and CRLF each end one.</param>
/// <param name="Column">The column, in UTF-16 code units.</param>
public readonly record struct SourcePosition(int Line, int Column)
{
    /// <summary>The first character of a text.</summary>
    public static SourcePosition Start => new(1, 1);

    /// <summary>Creates an exception whose message and properties give this place.</summary>
    [Experimental("HSQL001")]
    public HsqlException Error(SqlError error, string message, Exception? cause = null) =>
        new(error, Line == 0 ? message : $"{message} ({this})", cause) { Line = Line, Column = Column };

    /// <summary>The place as error messages give it.</summary>
    public override string ToString() => $"line {Line}, column {Column}";
}
