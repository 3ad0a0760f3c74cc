using Hsql.Ado;
using Hsql.Cli.Running;
using Hsql.Sql;

namespace Hsql.Cli.SqlTool;

/// <summary>An SQL error, with the text that its line and column refer to.</summary>
internal sealed class StatementFailure(ScriptPiece piece, HsqlException error) : ToolException(ExitCode.Failure, Statements.Describe(error))
{
    public string Sql => piece.Text;

    public HsqlException Error => error;

    /// <summary>Where the error is in the script.</summary>
    public SourcePosition Place => piece.ToScriptPosition(new(error.Line, error.Column));
}

/// <summary>A command of the tool's own could not be done.</summary>
internal sealed class CommandFailure(string message) : ToolException(ExitCode.Failure, message);

/// <summary>A failure that has ended a script or block. Its message already says where.</summary>
internal sealed class ScriptFailure(ExitCode code, string message) : ToolException(code, message);
