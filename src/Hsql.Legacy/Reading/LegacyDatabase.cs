using Hsql.Engine;
using Hsql.Files;
using Microsoft.Extensions.Logging;

namespace Hsql.Legacy.Reading;

/// <summary>The files of one database of HSQLDB 1.7 or 1.8, on their own or in a Base document.</summary>
internal sealed class LegacyDatabase : IDisposable
{
    /// <summary>The properties that carry over, by Hsql's names.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; } = new Dictionary<string, string>();

    public string? WhyReadOnly { get; }

    /// <summary>The full paths of its TEXT tables' files, once it has been read.</summary>
    public IReadOnlyList<string> TextSources { get; } = [];

    /// <summary>Null where the files are Hsql's, another program's, or absent.</summary>
    public static LegacyDatabase? Find(IFileSystem files, ConnectRequest request, ILogger logger) => null;

    public void ReadInto(ISession session, Action<string>? fault, CancellationToken cancellation)
    {
    }

    public void Dispose()
    {
    }
}
