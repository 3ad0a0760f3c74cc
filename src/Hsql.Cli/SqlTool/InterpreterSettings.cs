using System.Text;
using Hsql.Cli.Output;

namespace Hsql.Cli.SqlTool;

/// <summary>What the command line decides about an <see cref="Interpreter"/>.</summary>
internal sealed record InterpreterSettings(TextWriter Output, SystemProperties Properties)
{
    /// <summary>Whether SqlTool's rules hold for where a command ends, which results show and the exit code.</summary>
    public bool AsSqlTool { get; init; }

    /// <summary>Makes the writer of results. Null gives SqlTool's own layout, with counts and notices among the results.</summary>
    public Func<TextWriter, ResultWriter>? CreateWriter { get; init; }

    /// <summary>The encoding of the files that commands read and write. Null detects it, and writes UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Null goes on after an error in interactive input only.</summary>
    public bool? ContinuesOnError { get; init; }

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();
}
