using Hsql.Engine;
using Hsql.Files;
using Hsql.Legacy.Reading;
using Hsql.Legacy.Upgrading;
using Microsoft.Extensions.Logging;

namespace Hsql.Legacy;

/// <inheritdoc/>
internal sealed class LegacyImporter(TimeProvider time, ILogger logger) : IImporter
{
    public IImport? Open(ConnectRequest request, IFileSystem files, bool readOnly)
    {
        try
        {
            return Find(request, files, readOnly);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("open", request.Name, e);
        }
    }

    private Import? Find(ConnectRequest request, IFileSystem files, bool readOnly)
    {
        if (!readOnly)
        {
            UpgradeMark.FinishInterrupted(files, request.Name);
        }

        // Before anything is read, so that the upgrade notices every later change.
        var originals = new Originals(files, request.Name, time);
        if (LegacyDatabase.Find(files, request, readOnly, logger) is not { } database)
        {
            return null;
        }

        if (originals.HasRecentHeartbeat)
        {
            UpgradeLog.MayBeRunning(logger, request.Name);
        }

        return new Import(database, originals, new Upgrade(files, request.Name, originals, logger));
    }

    private sealed class Import(LegacyDatabase database, Originals originals, Upgrade upgrade) : IImport
    {
        public IReadOnlyDictionary<string, string> Properties => database.Properties;

        public IFileSystem Files => upgrade.Staging;

        public string? WhyReadOnly => database.WhyReadOnly;

        public void ReadInto(ISession session, Action<string>? fault, CancellationToken cancellation)
        {
            using (database)
            {
                database.ReadInto(session, fault, cancellation);
            }

            originals.ThrowIfScriptChanged();
        }

        public void Adopt() => upgrade.Run(database.TextSources);

        public void Erase() => upgrade.EraseOriginals(database.TextSources);

        public void Dispose()
        {
            database.Dispose();
            upgrade.Dispose();
        }
    }
}
