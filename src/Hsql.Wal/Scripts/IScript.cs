using Hsql.Journaling;
using Hsql.Wal.Records;

namespace Hsql.Wal.Scripts;

/// <summary>An open <c>.script</c> file.</summary>
internal interface IScript
{
    /// <summary>Which log continues the script, and from where.</summary>
    Stamp Stamp { get; }

    void Load(IScriptTarget target);
}
