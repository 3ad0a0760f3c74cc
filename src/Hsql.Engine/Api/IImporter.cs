using System.Diagnostics.CodeAnalysis;
using Hsql.Files;

namespace Hsql.Engine;

/// <summary>Recognises databases that another engine wrote. It is asked before a <c>file:</c> or <c>res:</c> database opens.</summary>
[Experimental("HSQL001")]
public interface IImporter
{
    /// <summary>Returns null where the files are not of its kind.</summary>
    /// <param name="request">The database, and the connection's properties.</param>
    /// <param name="files">The file system that it is in.</param>
    /// <param name="readOnly">Whether no file may change.</param>
    IImport? Open(ConnectRequest request, IFileSystem files, bool readOnly);
}

/// <summary>Another engine's database, which is read whole at opening. Its files stay as they are until the first write.</summary>
[Experimental("HSQL001")]
public interface IImport : IDisposable
{
    /// <summary>Its properties, by Hsql's names.</summary>
    IReadOnlyDictionary<string, string> Properties { get; }

    /// <summary>Where the stores and the journal work. It hides the other engine's files, and keeps the new ones aside.</summary>
    IFileSystem Files { get; }

    /// <summary>The error's text for a write, where the files can never be written.</summary>
    string? WhyReadOnly { get; }

    /// <summary>Fills an empty database.</summary>
    /// <param name="session">
    /// An administrator's. It checks no sizes, CHECKs or foreign keys, fires no triggers, and reaches no code of the host.
    /// </param>
    /// <param name="fault">Takes each fault, which is then skipped. Where it is null, a fault is an error.</param>
    /// <param name="cancellation">Stops the reading.</param>
    void ReadInto(ISession session, Action<string>? fault, CancellationToken cancellation);

    /// <summary>Atomically puts the files that were kept aside in the originals' place. After a failure it may be tried again.</summary>
    void Adopt();

    /// <summary>Deletes the other engine's files, which have not been adopted, unless that engine is using them.</summary>
    void Erase();
}
