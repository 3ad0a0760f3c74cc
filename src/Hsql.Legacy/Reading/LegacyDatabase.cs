using Hsql.Ado;
using Hsql.Engine;
using Hsql.Engine.Interop;
using Hsql.Files;
using Hsql.Legacy.Reading.Binary;
using Hsql.Legacy.Reading.Files;
using Hsql.Legacy.Reading.Loading;
using Hsql.Legacy.Reading.Text;
using Microsoft.Extensions.Logging;

namespace Hsql.Legacy.Reading;

/// <summary>The files of one database of HSQLDB 1.7 or 1.8, on their own or in a Base document.</summary>
internal sealed class LegacyDatabase : IDisposable
{
    private readonly IFileSystem _files;
    private readonly string _name;
    private readonly PartSet _parts;
    private readonly LegacyProperties _properties;
    private readonly JavaTime _time;
    private readonly ILogger _logger;

    private LegacyDatabase(IFileSystem files, ConnectRequest request, PartSet parts, LegacyProperties properties, ILogger logger)
    {
        (_files, _name, _parts, _properties, _logger) = (files, request.Name, parts, properties, logger);
        _time = JavaTime.In(request.Properties.GetValueOrDefault("legacy.time_zone"));
        Properties = properties.Carried();
    }

    /// <summary>The properties that carry over, by Hsql's names.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; }

    public string? WhyReadOnly => _parts is BaseDocument
        ? $"The Base document '{_name}' is read-only. To get a database that can be changed, run: "
            + $"hsql transfer {Path.GetFileName(_name)} file:{Path.GetFileNameWithoutExtension(_name)}"
        : null;

    /// <summary>The full paths of its TEXT tables' files, once it has been read.</summary>
    public IReadOnlyList<string> TextSources { get; private set; } = [];

    /// <summary>Null where the files are Hsql's, another program's, or absent.</summary>
    public static LegacyDatabase? Find(IFileSystem files, ConnectRequest request, bool readOnly, ILogger logger)
    {
        PartSet? parts = null;
        LegacyDatabase? found = null;
        try
        {
            var isTaken = files.Exists(request.Name + PartSet.Properties);

            // A check or a salvage may name one of Hsql's backups.
            var mayBeBackup = readOnly && request.Name.EndsWith(PartSet.Backup, StringComparison.Ordinal);
            if (!isTaken && !mayBeBackup && FolderGuard.OwnerOf(request.Name) is { } owner && files.Exists(request.Name)
                && (files.Exists(owner + PartSet.Properties) || files.Exists(owner + PartSet.Script)))
            {
                throw SqlError.DatabaseNotFound.With(
                    $"'{request.Name}' is one file of a database. Name the database without the extension: file:{owner}");
            }

            parts = !isTaken && request.Name.EndsWith(".odb", StringComparison.OrdinalIgnoreCase)
                ? BaseDocument.Open(files, request.Name)
                : new LooseFiles(files, request.Name);
            var properties = LegacyProperties.Read(parts.Find(PartSet.Properties));
            return found = IsLegacy(parts, properties, request.Name) ? new(files, request, parts, properties, logger) : null;
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("open", request.Name, e);
        }
        finally
        {
            (found is null ? parts : null)?.Dispose();
        }
    }

    public void ReadInto(ISession session, Action<string>? fault, CancellationToken cancellation)
    {
        var problems = new Problems(_logger, fault);
        using var target = new Target(session, cancellation);
        var tables = new TableSet(target, problems);
        var data = new CachedRows(() => FindData(problems, cancellation), _properties.DataScale, _time, problems);
        var definitions = new Definitions(target, tables, data, problems);
        var script = new ScriptReplay(tables, definitions, problems);
        if (((_properties.HasNewFiles ? _parts.Find(PartSet.Script + PartSet.New) : null) ?? _parts.Find(PartSet.Script)) is { } part)
        {
            ReadScript(part, script, tables, problems, cancellation);
        }
        else if (!_properties.WasLeftOpen)
        {
            problems.Fault(Place.Offset(_parts.NameOf(PartSet.Script), 0), Problems.Damage("It is missing"));
        }

        data.FindOrphans(cancellation);
        if (!_properties.HasNewFiles && FindLog(problems) is { Length: > 0 } log)
        {
            if (_properties.WasLeftOpen)
            {
                new LogReplay(target, tables, definitions, problems).Run(new LineReader(log));
            }
            else
            {
                problems.Warn(Place.Line(log.Name, 1), "The log is ignored, as HSQLDB ignores it without modified=yes in .properties.");
            }
        }

        tables.Settle();
        target.Commit();
        TextSources = [.. definitions.Sources.Select(ResolveSource).OfType<string>().Distinct()];
    }

    public void Dispose() => _parts.Dispose();

    // The journal names a later HSQLDB's properties file, as it does without this package.
    private static bool IsLegacy(PartSet parts, LegacyProperties properties, string name)
    {
        if (properties.IsHsql || (properties.IsTooNew && parts is LooseFiles))
        {
            return parts is LooseFiles ? false : throw SqlError.WrongFileVersion.With($"'{name}' holds no database of HSQLDB 1.8.");
        }

        var kind = properties.Version is null && parts.Find(PartSet.Script) is { } script ? ScriptKinds.Of(script) : ScriptKind.Unknown;
        return properties.IsTooNew || kind == ScriptKind.Version2
            ? throw SqlError.WrongFileVersion.With(
                $"'{name}' holds a database of HSQLDB {properties.Version ?? "2"}. Hsql reads the files of HSQLDB 1.7 and 1.8 only.")
            : parts is BaseDocument || properties.Version is not null || kind != ScriptKind.Unknown;
    }

    private void ReadScript(Part part, ScriptReplay script, TableSet tables, Problems problems, CancellationToken cancellation)
    {
        var kind = ScriptKinds.Of(part);
        if (kind is ScriptKind.Binary or ScriptKind.Compressed)
        {
            new BinaryScript(kind == ScriptKind.Binary ? part : _parts.Inflate(part, problems, cancellation), _time, problems)
                .Run(script, tables);
        }
        else
        {
            script.Run(new LineReader(part));
        }
    }

    // A crash of Base can leave the log's entry in the archive without its bytes.
    private Part? FindLog(Problems problems)
    {
        try
        {
            return _parts.Find(PartSet.Log);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DamagedFile)
        {
            problems.Survive(
                Place.Offset(_parts.NameOf(PartSet.Log), 0), "It cannot be unpacked, so changes since the checkpoint are lost.");
            return null;
        }
    }

    // The script's roots belong to the file as the last checkpoint left it, which .backup holds.
    private Part FindData(Problems problems, CancellationToken cancellation)
    {
        if (_properties.DataVersion != "1.7.0")
        {
            throw SqlError.WrongFileVersion.With(
                $"'{_parts.NameOf(PartSet.Data)}' has the layout of version {_properties.DataVersion}, which HSQLDB 1.8 does not read "
                + "either. Run SHUTDOWN SCRIPT in the version that wrote it.");
        }

        var data = _parts.Find(PartSet.Data);
        var isUsable = data is { Length: > DataFile.HeaderLength };
        if ((_properties.WasLeftOpen || !isUsable) && !_properties.HasNewFiles && _parts.Find(PartSet.Backup) is { Length: > 0 } backup)
        {
            if (_properties.HasIncrementalBackup)
            {
                throw SqlError.WrongFileVersion.With(
                    $"'{backup.Name}' is an incremental backup of HSQLDB 1.8.1. Open and shut down the database once in that version.");
            }

            if (!_properties.WasLeftOpen)
            {
                problems.Survive(Place.Offset(_parts.NameOf(PartSet.Data), 0), "It is missing or empty, so the rows come from .backup.");
            }

            return _parts.Inflate(backup, problems, cancellation);
        }

        if (data is not null && _properties.WasLeftOpen && !_properties.HasIncrementalBackup)
        {
            problems.Survive(
                Place.Offset(_parts.NameOf(PartSet.Backup), 0), "It is missing, so the rows come from .data, which was left open.");
        }

        return data ?? throw Problems.Damage($"The rows of a CACHED table are in '{_parts.NameOf(PartSet.Data)}', which is missing");
    }

    private string? ResolveSource(string source)
    {
        try
        {
            return FolderGuard.Resolve(_files, Path.GetDirectoryName(_name)!, source.Split(';')[0].Trim(), allowOutside: true);
        }
        catch (HsqlException)
        {
            // A source that was taken away, or that no table could have read.
            return null;
        }
    }
}
