using System.Collections.Immutable;
using System.Globalization;
using Hsql.Journaling;

namespace Hsql.Engine.Catalogs;

/// <summary>A database's properties. The SET statements of single settings write here too, so all are stored and logged one way.</summary>
internal sealed class DatabaseSettings
{
    // Arrays double, so the heap may hold three times what is counted, beside the page cache and the host's own data.
    private const int QueryShareOfHeap = 8;

    private DatabaseSettings(ImmutableSortedDictionary<string, string> values)
    {
        Values = values;
        EnforcesSizes = Get(DatabaseProperty.EnforceStrictSize) == "true";
        FailsOnLockedRow = Get(DatabaseProperty.NoMultiRewrite) == "true";
        LogSizeLimit = GetNumber(DatabaseProperty.LogSize) is > 0 and var megabytes ? megabytes << 20 : long.MaxValue;
        QueryThreads = GetNumber(DatabaseProperty.QueryThreads) is > 0 and var threads ? (int)threads : Environment.ProcessorCount;
        QueryMemory = double.Parse(Get(DatabaseProperty.QueryMemory), CultureInfo.InvariantCulture) is > 0 and var size
            ? (long)(size * (1 << 20))
            : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / QueryShareOfHeap;
    }

    public static DatabaseSettings Default { get; } = new(ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal));

    /// <summary>The properties that have been set.</summary>
    public ImmutableSortedDictionary<string, string> Values { get; }

    public bool EnforcesSizes { get; }

    public bool FailsOnLockedRow { get; }

    public long LogSizeLimit { get; }

    /// <summary>The bytes that running statements may hold together before they spill.</summary>
    public long QueryMemory { get; }

    /// <summary>The most threads that one statement uses.</summary>
    public int QueryThreads { get; }

    /// <summary>The free bytes in the stores' files past which a checkpoint also compacts them.</summary>
    public long DefragLimit => GetNumber(DatabaseProperty.DefragLimit) is > 0 and var megabytes ? megabytes << 20 : long.MaxValue;

    public TimeSpan WriteDelay => TimeSpan.FromMilliseconds(GetNumber(DatabaseProperty.WriteDelay));

    public ScriptFormat ScriptFormat => Enum.Parse<ScriptFormat>(Get(DatabaseProperty.ScriptFormat), ignoreCase: true);

    public string DefaultStore => Get(DatabaseProperty.DefaultTableType).ToUpperInvariant();

    /// <summary>The settings that a properties file or a backup holds.</summary>
    public static DatabaseSettings From(IReadOnlyDictionary<string, string>? stored) => stored?.Aggregate(
        Default,
        (settings, entry) => DatabaseProperty.Find(entry.Key) is { } property
            ? settings.With(property, entry.Value)
            : settings.WithForeign(entry.Key, entry.Value)) ?? Default;

    public string Get(DatabaseProperty property) => Values.GetValueOrDefault(property.Name, property.Default);

    public DatabaseSettings With(DatabaseProperty property, string value) => new(Values.SetItem(property.Name, property.Normalize(value)));

    /// <summary>The same without what only a database with files can follow.</summary>
    public DatabaseSettings ForCopyInMemory() => Values.Keys.Where(NeedsFiles).ToList() is { Count: > 0 } names
        ? new(Values.RemoveRange(names))
        : this;

    private bool NeedsFiles(string name) => DatabaseProperty.Find(name) is { } property
        && (property.IsForOpening || (property == DatabaseProperty.DefaultTableType && DefaultStore == "TEXT"));

    /// <summary>Keeps an entry of the properties file that this version does not know.</summary>
    private DatabaseSettings WithForeign(string name, string value) => new(Values.SetItem(name, value));

    private long GetNumber(DatabaseProperty property) => long.Parse(Get(property), CultureInfo.InvariantCulture);
}
