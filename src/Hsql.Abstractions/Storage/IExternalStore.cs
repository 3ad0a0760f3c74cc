using System.Data;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A store whose tables are in another system, which makes them durable and isolates their transactions.</summary>
/// <remarks>
/// The engine still applies defaults, checks, foreign keys, rights and triggers. Unique keys are the store's to enforce, since others may
/// write there too. Making the store reaches nothing, so a database opens while the system is down.
/// Failures are <see cref="Ado.HsqlException"/>s.
/// </remarks>
[Experimental("HSQL001")]
public interface IExternalStore : IStore
{
    /// <summary>Where a new table goes. The database stores this text, so it holds no secret.</summary>
    string Locate(string schema, string table);

    /// <summary>The table at a location, as the engine defines it. It may have more columns there. This reaches nothing yet.</summary>
    IExternalTable Open(TableSchema schema, string location);

    /// <summary>Starts a transaction, which one thread uses at a time.</summary>
    IExternalTransaction Begin(IsolationLevel level);

    /// <summary>Ends the prepared transactions whose names start with <paramref name="prefix"/>.</summary>
    /// <param name="prefix">What all the names of one database start with.</param>
    /// <param name="committed">What the names of those to commit start with. The others are rolled back.</param>
    void Resolve(string prefix, string committed);
}

/// <summary>A table of an <see cref="IExternalStore"/>. Its rows are reached through a transaction.</summary>
[Experimental("HSQL001")]
public interface IExternalTable
{
    /// <summary>About how many rows it has. The planner asks often, and it does not fail.</summary>
    long EstimatedRows { get; }

    /// <summary>What a scan would ask of the other system, for EXPLAIN. A value that is not known yet is NULL in the request.</summary>
    string Explain(ScanRequest request);
}

/// <summary>A row that a transaction has locked.</summary>
/// <param name="Key">Whatever the store finds the row again by. The keys of one row are equal.</param>
/// <param name="Values">A value for each column.</param>
[Experimental("HSQL001")]
public readonly record struct ExternalRow(object Key, SqlValue[] Values);

/// <summary>What an external table has beside the names and types of its columns.</summary>
/// <param name="Columns">The columns.</param>
/// <param name="PrimaryKey">The positions of the primary key's columns, if it has one.</param>
[Experimental("HSQL001")]
public sealed record ExternalShape(IReadOnlyList<ExternalColumn> Columns, IReadOnlyList<int> PrimaryKey);

/// <summary>A column of an external table.</summary>
/// <param name="Name">Its name in Hsql.</param>
/// <param name="Type">Its type in Hsql.</param>
/// <param name="IsNullable">Whether it takes NULL.</param>
[Experimental("HSQL001")]
public sealed record ExternalColumn(string Name, SqlType Type, bool IsNullable)
{
    /// <summary>For the identity column, its next value and its step.</summary>
    public (long Next, long Increment)? Identity { get; init; }

    /// <summary>Its default as an Hsql expression, where the store knows one with the same meaning.</summary>
    public string? Default { get; init; }
}
