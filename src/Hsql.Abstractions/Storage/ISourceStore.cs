using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A store whose tables show files that other programs also read and edit. Its tables are <see cref="ISourceTable"/>s.</summary>
[Experimental("HSQL001")]
public interface ISourceStore : IDurableStore
{
    /// <summary>What SET TABLE SOURCE was given, with the database's present defaults spelled out.</summary>
    string Complete(string source);

    /// <summary>The name of a source's file, as it is written there.</summary>
    string FileOf(string source);

    /// <summary>A source named after a table, whose file does not exist.</summary>
    /// <param name="table">The table's name.</param>
    /// <param name="taken">The sources of the other tables.</param>
    /// <param name="mayNumber">Whether a name that is in use gets a number, rather than being an error.</param>
    string NameSource(string table, IEnumerable<string> taken, bool mayNumber);
}

/// <summary>A table of an <see cref="ISourceStore"/>. It is empty and unwritten until it is attached.</summary>
/// <remarks>Its file changes only in <see cref="Publish"/>. Until then the log has its commits.</remarks>
[Experimental("HSQL001")]
public interface ISourceTable : IDurableTable
{
    /// <summary>Whether the file is no longer what the table last read or wrote. The engine asks before each statement.</summary>
    bool HasChanged { get; }

    /// <summary>Whether the attached file exists.</summary>
    bool FileExists { get; }

    /// <summary>Whether it may have rows that its file lacks.</summary>
    bool WasWritten { get; }

    /// <summary>Its file and format.</summary>
    SourceDescription Description { get; }

    /// <summary>Names the file, and touches none. Until a load or a restore, the table holds that the file does not exist.</summary>
    void Attach(string source, bool isDescending);

    /// <summary>Takes the place of a table that ALTER TABLE copies. The file will be replaced by this table's rows.</summary>
    /// <param name="predecessor">The attached table.</param>
    /// <param name="columns">For each column its position in the predecessor, or -1.</param>
    /// <param name="header">A new header line, if any.</param>
    void TakeOver(ISourceTable predecessor, IReadOnlyList<int> columns, string? header);

    /// <summary>
    /// Reads the attached file into the table and its indexes. An error of <paramref name="check"/> gets the row's place.
    /// </summary>
    /// <returns>The number of rows, the lowest id above theirs, and what <see cref="IDurableTable.Restore"/> takes.</returns>
    (long Rows, long NextRowId, byte[] State) Load(Action<ReadOnlySpan<SqlValue>> check);

    /// <summary>The file and line of a row that was loaded, for an error.</summary>
    string Locate(long rowId);

    /// <summary>A state with the file's format and none of its rows, for a copy of the database that brings the rows itself.</summary>
    byte[] SaveFormat();

    /// <summary>Throws if reading the changed file again would hide something from the user.</summary>
    void ThrowIfNotReloadable();

    /// <summary>Comes before each transaction's first change, and counts as a write.</summary>
    void BeginChanges();

    /// <summary>Puts what was last saved in place of the file, once a durable script refers to it. It never overwrites an edit.</summary>
    void Publish();
}

/// <summary>A table's row of SYSTEM_TEXTTABLES.</summary>
/// <param name="Path">The file.</param>
/// <param name="Encoding">The name of its encoding.</param>
/// <param name="Separators">What ends most fields, a VARCHAR field, and a LONGVARCHAR field.</param>
/// <param name="Header">Its header line, if it has one.</param>
/// <param name="IsQuoted">Whether quotes have a meaning.</param>
/// <param name="IsAllQuoted">Whether all text is written in quotes.</param>
[Experimental("HSQL001")]
public sealed record SourceDescription(
    string Path, string Encoding, (string Field, string VarChar, string LongVarChar) Separators, string? Header, bool IsQuoted,
    bool IsAllQuoted);
