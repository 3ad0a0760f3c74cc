using System.IO.Compression;

namespace Hsql.Tests.Legacy;

/// <summary>Small databases that the real HSQLDB 1.8 writes, once for all tests.</summary>
internal static class MutationSeeds
{
    public const string Document = "db.odb";

    private const string Columns = "(id INT IDENTITY, s VARCHAR(40), n DECIMAL(30, 3), d DOUBLE, b BOOLEAN, day DATE, t TIME, "
        + "ts TIMESTAMP, bytes VARBINARY, big BIGINT, tiny TINYINT, UNIQUE (s))";

    private static readonly Lazy<Dictionary<string, Dictionary<string, byte[]>>> All = new(Make);

    /// <summary>The files of a database named "db", by name. The caller may replace them.</summary>
    /// <param name="kind">The script format TEXT, BINARY or COMPRESSED; "killed", with a log and a backup; or "odb".</param>
    public static Dictionary<string, byte[]> Of(string kind) => new(All.Value[kind]);

    /// <summary>A Base document around a database's files.</summary>
    public static byte[] Pack(Dictionary<string, byte[]> files)
    {
        Dictionary<string, byte[]> entries = new()
        {
            ["mimetype"] = [.. "application/vnd.oasis.opendocument.base"u8],
            ["content.xml"] = [.. """
                <office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
                xmlns:db="urn:oasis:names:tc:opendocument:xmlns:database:1.0" xmlns:xlink="http://www.w3.org/1999/xlink">
                <office:body><office:database><db:data-source><db:connection-data>
                <db:connection-resource xlink:href="sdbc:embedded:hsqldb"/>
                </db:connection-data></db:data-source></office:database></office:body></office:document-content>
                """u8],
        };
        files.ToList().ForEach(file => entries[file.Key.Replace("db.", "database/", StringComparison.Ordinal)] = file.Value);
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, contents) in entries)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var stream = entry.Open();
                stream.Write(contents);
            }
        }

        return bytes.ToArray();
    }

    private static Dictionary<string, Dictionary<string, byte[]>> Make()
    {
        var folder = Directory.CreateTempSubdirectory("hsql-");
        try
        {
            string[] kinds = ["TEXT", "BINARY", "COMPRESSED", "killed"];
            using var engine = new RealEngine();
            foreach (var kind in kinds)
            {
                engine.Open($"{folder}/{kind}/db");
                engine.Run(Statements(kind));
            }

            var seeds = kinds.ToDictionary(kind => kind, kind => new DirectoryInfo($"{folder}/{kind}").GetFiles()
                .OrderBy(file => file.Name, StringComparer.Ordinal).ToDictionary(file => file.Name, Read));
            seeds["odb"] = new() { [Document] = Pack(seeds["TEXT"]) };
            return seeds;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // Without the comments, which have the time, a seed gives the same mutations in every run.
    private static byte[] Read(FileInfo file) => file.Extension == ".properties"
        ? [.. File.ReadLines(file.FullName).Where(line => !line.StartsWith('#')).SelectMany(line => $"{line}\n").Select(c => (byte)c)]
        : File.ReadAllBytes(file.FullName);

    private static IEnumerable<string> Statements(string kind) =>
    [
        $"SET SCRIPTFORMAT {(kind == "killed" ? "TEXT" : kind)}",
        "CREATE SCHEMA s AUTHORIZATION DBA", "CREATE SEQUENCE q START WITH 5", "CREATE USER u PASSWORD \"\"",
        $"CREATE MEMORY TABLE s.m {Columns}", $"CREATE CACHED TABLE c {Columns}",
        "CREATE CACHED TABLE k (id INT, x INT DEFAULT 3, CHECK (x > 0), FOREIGN KEY (id) REFERENCES c (id) ON DELETE CASCADE)",
        "CREATE INDEX i ON k (x)", "CREATE VIEW v AS SELECT s, x FROM c, k WHERE c.id = k.id", "GRANT SELECT ON v TO u",
        .. Enumerable.Range(0, 6).SelectMany(Rows),
        .. kind == "killed"
            ? (string[])
            [
                "CHECKPOINT", .. Rows(6), "UPDATE c SET d = 2 WHERE id = 1", "DELETE FROM c WHERE id = 2", "SET AUTOCOMMIT FALSE",
                "DELETE FROM s.m WHERE id = 3", "ROLLBACK", "ALTER TABLE k ADD COLUMN y INT", .. Rows(7), "COMMIT", "SHUTDOWN IMMEDIATELY",
            ]
            : ["SHUTDOWN"],
    ];

    private static IEnumerable<string> Rows(int id)
    {
        var values = $"VALUES ({id}, 'it''s {id}' || CHAR(8364), 12345678901234567890.12{id}, {id}.5E0, TRUE, '2001-02-03', '04:05:06', "
            + $"'2001-02-03 04:05:06.789', {(id == 0 ? "NULL" : "'00ff'")}, 9000000000, {id})";
        return [$"INSERT INTO s.m {values}", $"INSERT INTO c {values}", $"INSERT INTO k (id) VALUES ({id})"];
    }
}
