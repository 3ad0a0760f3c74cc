using Hsql.Sql;

namespace Hsql.Cli.SqlTool.Reading;

internal enum CommandKind
{
    Sql,

    /// <summary>A line that starts with a backslash.</summary>
    Special,

    /// <summary>A line that starts with a star.</summary>
    Pl,

    /// <summary>A line that starts with a colon.</summary>
    Edit,

    /// <summary>An if, foreach or while, with its body.</summary>
    Block,

    /// <summary>SQL that goes to the edit buffer without running.</summary>
    SetAside,

    /// <summary>SQL that the input ended in.</summary>
    OpenSql,

    /// <summary>Raw text that the input ended in.</summary>
    OpenRaw,

    /// <summary>A block that the input ended in.</summary>
    OpenBlock,
}

/// <summary>One command as it was written, before any variable is expanded.</summary>
internal sealed record ScriptCommand(CommandKind Kind, string Text, SourcePosition Start)
{
    public IReadOnlyList<ScriptCommand> Body { get; init; } = [];

    /// <summary>A command from the edit buffer, where its first character tells its kind.</summary>
    public static ScriptCommand FromBuffer(string text, SourcePosition start) => text.Trim() switch
    {
        ['\\', ..] line => new(CommandKind.Special, line, start),
        ['*', ..] and not ['*', '{', ..] and var line => new(CommandKind.Pl, line, start),
        _ => new(CommandKind.Sql, text, start),
    };
}
