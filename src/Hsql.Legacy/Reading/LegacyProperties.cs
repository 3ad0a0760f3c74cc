using System.Text;
using Hsql.Legacy.Reading.Files;
using Hsql.Wal.Settings;

namespace Hsql.Legacy.Reading;

/// <summary>The entries of a <c>.properties</c> file, which may be another program's.</summary>
internal sealed class LegacyProperties(Dictionary<string, string> entries)
{
    private const int MaxLength = 1 << 20;
    private const string DefaultTableType = "hsqldb.default_table_type";

    // Only what changes meaning. HSQLDB's tuning would weaken durability or speed.
    private static readonly string[] Flags =
    [
        "readonly", "hsqldb.files_readonly", "sql.enforce_strict_size", "sql.tx_no_multi_rewrite", "textdb.quoted", "textdb.all_quoted",
        "textdb.ignore_first",
    ];

    private static readonly string[] Texts = ["textdb.fs", "textdb.vs", "textdb.lvs", "textdb.encoding"];

    public bool IsHsql => entries.ContainsKey("hsql.format_version") || Compatible == "9.0.0";

    /// <summary>HSQLDB's version, or null where nothing shows that it wrote the file.</summary>
    public string? Version => Compatible is not null || Modified is not null ? Get("version") ?? Compatible : null;

    public bool IsTooNew => Version is ['1', '.', '9', ..] or [>= '2' and <= '9', ..];

    /// <summary>The <c>.data</c> file may be half written, and the log has later changes.</summary>
    public bool WasLeftOpen => Modified == "yes";

    /// <summary>A checkpoint had written its files, and may not have renamed them. HSQLDB and its guide differ in the word.</summary>
    public bool HasNewFiles => Modified is "no-new-files" or "yes-new-files";

    public bool HasIncrementalBackup => IsTrue(Get("hsqldb.inc_backup"));

    public string DataVersion => Version is ['1', '.', '6', ..] ? "1.6.0" : Get("hsqldb.cache_version") ?? "1.7.0";

    /// <summary>The bytes that one unit of a position in <c>.data</c> stands for.</summary>
    public int DataScale => Get("hsqldb.cache_file_scale") is null or "1" ? 1 : 8;

    private string? Compatible => Get("hsqldb.compatible_version");

    private string? Modified => Get("modified");

    public static LegacyProperties Read(Part? part)
    {
        if (part is null || part.Length > MaxLength)
        {
            return new([]);
        }

        using var reader = new StreamReader(new PartStream(part), Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        return new(JavaProperties.Parse(reader));
    }

    /// <summary>Hsql's spelling of a value, or null for a property that does not carry over.</summary>
    public static string? Carry(string name, string value) =>
        Flags.Contains(name) ? (IsTrue(value) ? "true" : "false")
        : Texts.Contains(name) ? value
        : name == DefaultTableType ? (value.Trim().Equals("cached", StringComparison.OrdinalIgnoreCase) ? "cached" : "memory")
        : null;

    public Dictionary<string, string> Carried()
    {
        Dictionary<string, string> carried = [];
        foreach (var (name, value) in entries)
        {
            if (Carry(name, value) is { } spelt)
            {
                carried[name] = spelt;
            }
        }

        // 1.8 takes 1.7's name for the same thing.
        if (IsTrue(Get("sql.enforce_size")))
        {
            carried["sql.enforce_strict_size"] = "true";
        }

        return carried;
    }

    private static bool IsTrue(string? value) => bool.TryParse(value, out var flag) && flag;

    private string? Get(string name) => entries.GetValueOrDefault(name)?.Trim();
}
