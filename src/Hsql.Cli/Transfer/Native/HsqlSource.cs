using System.Data;
using Hsql.Ado;
using Hsql.Cli.Transfer.Files;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Native;

/// <summary>Any database that Hsql opens, read from one snapshot.</summary>
internal sealed class HsqlSource : ISource
{
    private readonly HsqlDatabase _database;
    private readonly string? _path;
    private readonly Job _job;

    public HsqlSource(HsqlConnectionStringBuilder keys, string? path, Job job)
    {
        (keys.ReadOnly, keys.IfExists, _path, _job) = (true, true, path, job);
        _database = new(keys, job);
        _database.Connection.BeginTransaction(IsolationLevel.Snapshot);
        if (path is not null)
        {
            job.SourcePlaces.UnionWith(DatabaseFiles.Suffixes.Append(".backup").Append("").Select(suffix => Job.RealPath(path + suffix)));
        }
    }

    public Design ReadDesign(Func<QualifiedName, bool> isWanted)
    {
        var script = HsqlDesign.Script(_database.Session);
        if (_path is not null && Path.GetDirectoryName(Path.GetFullPath(_path)) is { } folder)
        {
            _job.SourcePlaces.UnionWith(
                script.OfType<SetTableSourceStatement>().Select(text => Job.RealPath(Path.Combine(folder, text.Source.Split(';')[0]))));
        }

        return HsqlDesign.Of(script);
    }

    public IEnumerable<SqlValue[]> Read(Table table) => _database.Read($"SELECT * FROM {Trees.Quote(table.Origin)}");

    public void Dispose() => _database.Dispose();
}
