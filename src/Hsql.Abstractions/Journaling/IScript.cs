using System.Diagnostics.CodeAnalysis;

namespace Hsql.Journaling;

/// <summary>A snapshot of a database, from which a checkpoint writes the <c>.script</c> file.</summary>
[Experimental("HSQL001")]
public interface IScriptSource : IChangeSource
{
    /// <summary>Writes the snapshot as SQL.</summary>
    /// <param name="writer">Takes the text.</param>
    /// <param name="keepIds">Whether a log will follow, so that objects and rows must load with the ids they have now.</param>
    void WriteSql(TextWriter writer, bool keepIds);
}

/// <summary>An opening database, which takes its script and then the commits of its log.</summary>
[Experimental("HSQL001")]
public interface IScriptTarget : IChangeSink
{
    /// <summary>
    /// Runs what <see cref="IScriptSource.WriteSql"/> wrote and a person may have edited. An error gives the reader's line.
    /// </summary>
    void ReadSql(TextReader reader);
}

/// <summary>The formats of the <c>.script</c> file.</summary>
[Experimental("HSQL001")]
public enum ScriptFormat
{
    /// <summary>Checksummed binary records.</summary>
    Binary,

    /// <summary>The binary format, compressed with LZ4.</summary>
    Compressed,

    /// <summary>Editable SQL.</summary>
    Text,
}
