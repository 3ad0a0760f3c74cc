using System.Data.Common;
using System.Text;
using Hsql.Tests.Support;

namespace Hsql.Tests.Legacy;

/// <summary>The files that a killed HSQLDB 1.8 leaves of a database "db", with a table of each kind.</summary>
internal static class UpgradeSample
{
    public const string Source = "rows/t.csv";

    /// <summary>So many CACHED rows take twice the smallest cache.</summary>
    public const int PastTheCache = 250;

    public static Dictionary<string, byte[]> Files(int cachedRows = 2) => new Dictionary<string, string>
    {
        ["db.properties"] = """
            #HSQL Database Engine 1.8.0.10
            hsqldb.cache_scale=8
            hsqldb.cache_size_scale=6
            hsqldb.cache_version=1.7.0
            hsqldb.compatible_version=1.8.0
            hsqldb.original_version=1.8.0
            modified=yes
            version=1.8.0
            """,
        ["db.script"] = $"""
            CREATE SCHEMA PUBLIC AUTHORIZATION DBA
            CREATE SEQUENCE TICKET AS INTEGER START WITH 7
            CREATE MEMORY TABLE M(ID INTEGER NOT NULL PRIMARY KEY,NOTE VARCHAR)
            CREATE CACHED TABLE C(ID INTEGER NOT NULL PRIMARY KEY,NOTE VARCHAR)
            CREATE TEXT TABLE T(ID INTEGER NOT NULL PRIMARY KEY,NOTE VARCHAR)
            SET TABLE T SOURCE "{Source}"
            CREATE USER SA PASSWORD ""
            GRANT DBA TO SA
            SET WRITE_DELAY 0 MILLIS
            SET SCHEMA PUBLIC
            INSERT INTO M VALUES(1,'scripted')
            {string.Join('\n', Enumerable.Range(1, cachedRows).Select(id => $"INSERT INTO C VALUES({id},'{new string('c', 1000)}')"))}
            """,
        ["db.log"] = "/*C1*/SET SCHEMA PUBLIC\nCONNECT USER SA\nINSERT INTO M VALUES(2,'logged')",
        [Source] = "1,one\n2,two",
    }.ToDictionary(file => file.Key, file => Encoding.ASCII.GetBytes(file.Value + "\n"));

    /// <summary>Checks the rows that the files had, and returns the others, whose ids are negative, as "table id".</summary>
    public static List<string> AddedRows(DbConnection connection, int cachedRows = 2)
    {
        Assert.Equal(["1 | scripted", "2 | logged"], connection.Rows("SELECT * FROM m WHERE id > 0 ORDER BY id"));
        Assert.Equal($"{cachedRows}", connection.Row("SELECT COUNT(*) FROM c WHERE id > 0 AND note = REPEAT('c', 1000)"));
        Assert.Equal(["1 | one", "2 | two"], connection.Rows("SELECT * FROM t WHERE id > 0 ORDER BY id"));
        return [.. "cmt".SelectMany(table => connection.Rows($"SELECT '{table} ' || id FROM {table} WHERE id < 0 ORDER BY id DESC"))];
    }
}
