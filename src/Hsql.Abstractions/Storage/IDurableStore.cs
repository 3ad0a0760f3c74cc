using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>
/// A store that keeps rows in files of its own, so that the script need not hold them. The log still holds the latest commits.
/// </summary>
/// <remarks>
/// Its tables are <see cref="IDurableTable"/>s. For a checkpoint the engine forks each, saves the forks, syncs, and writes what they
/// returned
/// into the script. It disposes a fork only when no script that a crash could leave refers to it. So a store is crash-safe if it never
/// overwrites what an undisposed table or fork was saved as or restored from. Calls on different tables may overlap.
/// </remarks>
[Experimental("HSQL001")]
public interface IDurableStore : ITableStore
{
    /// <summary>The bytes of its files that hold nothing.</summary>
    long FreeBytes { get; }

    /// <summary>How it uses its file and its cache at the moment, or null if it has no pages.</summary>
    StoreUsage? Usage { get; }

    /// <summary>Says that every saved table has been restored. Until then, the store cannot tell which space is free.</summary>
    void FinishLoading();

    /// <summary>Makes all that has been saved durable.</summary>
    void Sync();

    /// <summary>Gives back to the file system what free space it can without moving anything.</summary>
    void Trim();

    /// <summary>Deletes its files, which no script refers to any more. Only disposal follows.</summary>
    void Erase();
}

/// <summary>A table of an <see cref="IDurableStore"/>.</summary>
/// <remarks>
/// If a write fails halfway, the table may instead fail every later call; the engine then needs a reopen, and has lost nothing.
/// </remarks>
[Experimental("HSQL001")]
public interface IDurableTable : ITable
{
    /// <summary>
    /// A copy with the same rows and these indexes, which shares their storage and changes apart. It is quick, and counts as a write.
    /// </summary>
    IDurableTable Fork(IReadOnlyList<IIndex> indexes);

    /// <summary>Writes out a fork, and returns the few bytes from which <see cref="Restore"/> finds it again.</summary>
    byte[] Save();

    /// <summary>Gives an empty table saved rows, without reading them. The same state may be restored into several tables.</summary>
    /// <remarks>
    /// An index that it has, or gets before its first write, takes over a saved one on the same columns. The rest are then dropped.
    /// </remarks>
    void Restore(ReadOnlySpan<byte> state);

    /// <summary>Packs the table and moves it towards the start of the file. Each step is short, and gives the bytes it moved.</summary>
    /// <remarks>A step counts as a write, and other calls may come between two. What it leaves is free once no fork has it.</remarks>
    IEnumerable<long> Compact();

    /// <summary>Reads all its storage, and describes each fault, with file and offset.</summary>
    IEnumerable<string> Verify();

    /// <summary>Every row that can still be read, with all its columns. What cannot is described to <paramref name="lost"/>.</summary>
    IEnumerable<(long RowId, SqlValue[] Values)> Salvage(Action<string> lost);
}
