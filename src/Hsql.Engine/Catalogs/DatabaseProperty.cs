using System.Globalization;

namespace Hsql.Engine.Catalogs;

/// <summary>A property that a connection string, the properties file or SET PROPERTY can give.</summary>
/// <param name="Name">The name, in lower case.</param>
/// <param name="Default">The value where none is given.</param>
/// <param name="Expected">What the value may be, for error messages.</param>
/// <param name="Parse">The usual spelling of a value, or null for one that is not allowed.</param>
internal sealed record DatabaseProperty(string Name, string Default, string Expected, Func<string, string?> Parse)
{
    public static DatabaseProperty IfExists { get; } = Flag("ifexists", false) with { IsForOpening = true };

    public static DatabaseProperty ShutdownOnClose { get; } = Flag("shutdown", false) with { IsForOpening = true };

    public static DatabaseProperty ReadOnly { get; } = Flag("readonly", false) with { IsForOpening = true };

    public static DatabaseProperty FilesReadOnly { get; } = Flag("hsqldb.files_readonly", false) with { IsForOpening = true };

    public static DatabaseProperty AllowFullPath { get; } = Flag("textdb.allow_full_path", false) with { IsForOpening = true };

    public static DatabaseProperty EnforceStrictSize { get; } = Flag("sql.enforce_strict_size", false);

    public static DatabaseProperty NoMultiRewrite { get; } = Flag("sql.tx_no_multi_rewrite", false);

    public static DatabaseProperty LogSize { get; } = Number("hsqldb.log_size", 200);

    public static DatabaseProperty WriteDelay { get; } = Number("hsqldb.write_delay_millis", 0);

    public static DatabaseProperty DefragLimit { get; } = Number("hsqldb.defrag_limit", 200);

    public static DatabaseProperty QueryMemory { get; } = new(
        "hsqldb.query_memory",
        "0",
        $"a number of megabytes from 0 to {int.MaxValue}",
        text => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var size) && size is >= 0 and <= int.MaxValue
            ? size.ToString(CultureInfo.InvariantCulture)
            : null);

    public static DatabaseProperty QueryThreads { get; } = Number("hsqldb.query_threads", 0, 0, 1024);

    public static DatabaseProperty DefaultTableType { get; } = new(
        "hsqldb.default_table_type",
        "memory",
        "the name of a store",
        value => value.Length > 0 && value.All(c => char.IsLetterOrDigit(c) || c == '_') ? value.ToLowerInvariant() : null);

    // The numbers are 1.8's spellings.
    public static DatabaseProperty ScriptFormat { get; } = new(
        "hsqldb.script_format",
        "binary",
        "text, binary or compressed",
        value => value.ToLowerInvariant() switch
        {
            "text" or "0" => "text",
            "binary" or "1" => "binary",
            "compressed" or "3" => "compressed",
            _ => null,
        });

    public static IReadOnlyList<DatabaseProperty> All { get; } =
    [
        IfExists, ShutdownOnClose, ReadOnly, FilesReadOnly, EnforceStrictSize, NoMultiRewrite, LogSize, WriteDelay, DefragLimit,
        QueryMemory, QueryThreads, DefaultTableType, ScriptFormat,
        Flag("get_column_name", true) with { IsForOpening = true },
        Text("legacy.time_zone", "") with { IsForOpening = true },
        Flag("sql.enforce_size", false),
        Flag("sql.compare_in_locale", false),
        Flag("hsqldb.nio_data_file", true),
        Number("hsqldb.cache_scale", 14, 8, 18),
        Number("hsqldb.cache_size_scale", 10, 6, 20),
        Number("hsqldb.cache_file_scale", 1, 1, 8),
        Number("hsqldb.applog", 0, 0, 2),
        Number("runtime.gc_interval", 0),
        Text("textdb.fs", ","),
        Text("textdb.vs", ""),
        Text("textdb.lvs", ""),
        Text("textdb.encoding", ""),
        Flag("textdb.quoted", true),
        Flag("textdb.all_quoted", false),
        Flag("textdb.ignore_first", false),
        AllowFullPath,
        Number("textdb.cache_scale", 10, 8, 18),
        Number("textdb.cache_size_scale", 10, 6, 20),
    ];

    /// <summary>Whether it only says how to open the database, so that it is never stored and SET PROPERTY cannot change it.</summary>
    public bool IsForOpening { get; private init; }

    public static DatabaseProperty? Find(string name) =>
        All.FirstOrDefault(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static DatabaseProperty Get(string name) => Find(name) ?? throw SqlError.InvalidArgument.With(
        $"There is no property '{name}'.{Spelling.Suggest(name, All.Select(property => property.Name))}");

    public string Normalize(string value) =>
        Parse(value) ?? throw SqlError.InvalidArgument.With($"The property '{Name}' must be {Expected}, not '{value}'.");

    public bool IsOnIn(IReadOnlyDictionary<string, string> properties) =>
        properties.TryGetValue(Name, out var value) && Normalize(value) == "true";

    private static DatabaseProperty Flag(string name, bool value) => new(
        name, value ? "true" : "false", "true or false", text => bool.TryParse(text, out var flag) ? (flag ? "true" : "false") : null);

    private static DatabaseProperty Number(string name, int value, int lowest = 0, int highest = int.MaxValue) => new(
        name,
        value.ToString(CultureInfo.InvariantCulture),
        $"a whole number from {lowest} to {highest}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= lowest && number <= highest
            ? number.ToString(CultureInfo.InvariantCulture)
            : null);

    private static DatabaseProperty Text(string name, string value) => new(name, value, "text", text => text);
}
