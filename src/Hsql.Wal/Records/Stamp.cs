namespace Hsql.Wal.Records;

/// <summary>A point in one database's history: the point that a script has reached, or that a log starts from.</summary>
/// <param name="Database">The identity that a script shares with the logs that may follow it.</param>
/// <param name="Position">The number of bytes that had ever been logged.</param>
internal readonly record struct Stamp(Guid Database, long Position);
