using System.Data.Common;
using System.Globalization;
using System.Security.Cryptography;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Legacy;

/// <summary>A temporary folder with the files of one database of HSQLDB.</summary>
internal sealed class LegacyFolder(string name = "db") : IDisposable
{
    private readonly List<IDisposable> _open = [];
    private readonly LogRecorder _log = new();

    public string Name => name;

    public string Path { get; } = Directory.CreateTempSubdirectory("hsql-legacy-").FullName;

    public string Database => System.IO.Path.Combine(Path, name);

    public List<string> Warnings => _log.Named("LegacyFileWarning");

    /// <summary>A copy of files that are in use is what a kill at that moment would leave.</summary>
    public static LegacyFolder CopyOf(string folder, string name = "db")
    {
        var copy = new LegacyFolder(name);
        foreach (var file in new DirectoryInfo(folder).GetFiles().Where(file => file.Extension != ".lck"))
        {
            File.WriteAllBytes(System.IO.Path.Combine(copy.Path, file.Name), File.ReadAllBytes(file.FullName));
        }

        return copy;
    }

    /// <summary>A database with this script, which was left open if it has a log.</summary>
    public static LegacyFolder With(string script, string? log = null, string properties = "")
    {
        var files = new LegacyFolder();
        files.Write(".properties", "version=1.8.0\nhsqldb.compatible_version=1.8.0\nhsqldb.cache_version=1.7.0\n"
            + $"modified={(log is null ? "no" : "yes")}\n{properties}");
        files.Write(".script", $"CREATE USER SA PASSWORD \"\" ADMIN\n{script}\n");
        if (log is not null)
        {
            files.Write(".log", log);
        }

        return files;
    }

    public void Write(string extension, string text) => File.WriteAllText(Database + extension, text);

    public HsqlDataSource Source(string options = "legacy.time_zone=UTC", Action<HsqlBuilder>? configure = null)
    {
        var builder = new HsqlDataSourceBuilder($"Data Source=file:{Database};{options}");
        builder.Composition.AddLoggerFactory(_log);
        configure?.Invoke(builder.Composition);
        return Keep(builder.Build());
    }

    public HsqlConnection Open(string options = "legacy.time_zone=UTC") => Keep(Source(options).OpenConnection());

    /// <summary>A line for each table and view, and for each row, in order. It also checks that reading changes no file.</summary>
    public List<string> Dump(string zone = "UTC")
    {
        var before = Fingerprints();
        using var db = Open($"legacy.time_zone={zone}");
        List<string> lines = [];
        foreach (var table in db.Rows("""
            SELECT '"' || TABLE_SCHEM || '"."' || REPLACE(TABLE_NAME, '"', '""') || '"'
            FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE TABLE_TYPE IN ('TABLE', 'VIEW')
            """))
        {
            lines.Add(table);
            using var command = db.Command($"SELECT * FROM {table}");
            using var reader = command.ExecuteReader();
            while (reader.Read())
            {
                lines.Add(string.Join(" | ", Enumerable.Range(0, reader.FieldCount).Select(i => Spell(reader, i)).Prepend(table)));
            }
        }

        db.Run("SHUTDOWN");
        Assert.Equal(before, Fingerprints());
        return [.. lines.Select(Escape).Order(StringComparer.Ordinal)];
    }

    public void Dispose()
    {
        Enumerable.Reverse(_open).ToList().ForEach(held => held.Dispose());
        _log.Dispose();
        Directory.Delete(Path, recursive: true);
    }

    private static string Spell(DbDataReader reader, int i) =>
        reader.IsDBNull(i) ? "NULL"
        : reader.GetFieldType(i) == typeof(string) ? $"'{reader.GetString(i)}'"
        : reader.GetFieldType(i) == typeof(double) && !double.IsNaN(reader.GetDouble(i))
            ? BitConverter.DoubleToInt64Bits(reader.GetDouble(i)).ToString(CultureInfo.InvariantCulture)
            : reader.GetString(i);

    private static string Escape(string text) => string.Concat(text.Select(unit => unit is < ' ' or > '~' ? $"<{(int)unit}>" : $"{unit}"));

    private List<string> Fingerprints() =>
    [
        .. Directory.GetFileSystemEntries(Path).Order(StringComparer.Ordinal)
            .Select(file => $"{file} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))}"),
    ];

    private T Keep<T>(T held)
        where T : IDisposable
    {
        _open.Add(held);
        return held;
    }
}
