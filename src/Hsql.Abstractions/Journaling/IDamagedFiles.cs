using System.Diagnostics.CodeAnalysis;
using Hsql.Files;

namespace Hsql.Journaling;

/// <summary>A closed database or a backup that may be damaged. Until disposal, no writer can open the database.</summary>
[Experimental("HSQL001")]
public interface IDamagedFiles : IDisposable
{
    /// <summary>The stored properties, or none where they are lost.</summary>
    IReadOnlyDictionary<string, string> Properties { get; }

    /// <summary>The file system that the files are in.</summary>
    IFileSystem FileSystem { get; }

    /// <summary>Whether it is a backup, which holds every table's rows itself.</summary>
    bool IsBackup { get; }

    /// <summary>Gives all that can be read to an empty database: the script, then each undamaged commit of the log.</summary>
    void ReadInto(ISalvageTarget target);
}

/// <summary>A database that takes what is left of another. It skips a change that does not fit, instead of failing.</summary>
[Experimental("HSQL001")]
public interface ISalvageTarget : IScriptTarget
{
    /// <summary>Says that a part of the script is missing here.</summary>
    void SkipScriptPart(string reason);

    /// <summary>Says that the script has ended.</summary>
    /// <param name="hasLoggedRowIds">Whether its rows surely have the ids by which the log knows them.</param>
    void EndScript(bool hasLoggedRowIds);

    /// <summary>Says that the changes since the script or the last commit were the commit at an offset of a log.</summary>
    void EndCommit(string path, long offset);
}
