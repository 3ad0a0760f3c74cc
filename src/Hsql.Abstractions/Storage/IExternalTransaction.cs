using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A transaction in an <see cref="IExternalStore"/>. Disposing it rolls back what was neither committed nor prepared.</summary>
/// <remarks>
/// Each call sees the earlier ones' changes. Whatever writes or locks comes after a <see cref="Save"/>, and a failure there is followed by
/// <see cref="Undo"/>. If the transaction cannot go on after a failure, as when its connection is lost, every later call fails too.
/// </remarks>
[Experimental("HSQL001")]
public interface IExternalTransaction : IDisposable
{
    /// <summary>Streams rows as they were when the scan began. Scans may be interleaved with each other and with other calls.</summary>
    IEnumerable<RowBatch> Scan(IExternalTable table, ScanRequest request);

    /// <summary>Locks the rows of a request until the transaction ends, and gives them whole, as they are after any wait.</summary>
    /// <param name="table">The table.</param>
    /// <param name="request">The conditions and the limit. It asks for all columns.</param>
    /// <param name="exclusive">Whether the rows will be changed. Otherwise it is enough that they stay and keep their keys.</param>
    IEnumerable<ExternalRow> Lock(IExternalTable table, ScanRequest request, bool exclusive);

    /// <summary>Keeps every other writer out of a table until the transaction ends.</summary>
    void LockTable(IExternalTable table);

    /// <summary>Adds rows. The identity column's next value moves past those that they have.</summary>
    void Insert(IExternalTable table, IReadOnlyList<SqlValue[]> rows);

    /// <summary>Sets some columns of locked rows, which come with their old keys and all their new values.</summary>
    void Update(IExternalTable table, IReadOnlyList<int> columns, IReadOnlyList<ExternalRow> rows);

    /// <summary>Removes locked rows.</summary>
    void Delete(IExternalTable table, IReadOnlyList<ExternalRow> rows);

    /// <summary>Takes the next value of the identity column, which no rollback gives back.</summary>
    long TakeIdentity(IExternalTable table, int column);

    /// <summary>Sets the next value of the identity column.</summary>
    void RestartIdentity(IExternalTable table, int column, long next);

    /// <summary>The columns and key of an existing table, so that it can be linked.</summary>
    ExternalShape Describe(string location);

    /// <summary>Throws unless an existing table has the columns that it was opened with.</summary>
    void Verify(IExternalTable table);

    /// <summary>Creates a table.</summary>
    /// <param name="table">The new table.</param>
    /// <param name="shape">Its definition.</param>
    /// <param name="replaced">A table at the same location. It is moved aside, where it can still be scanned and dropped.</param>
    void Create(IExternalTable table, ExternalShape shape, IExternalTable? replaced);

    /// <summary>Drops a table that <see cref="Create"/> made, if it still exists.</summary>
    void Drop(IExternalTable table);

    /// <summary>Creates an index, unless the table has one that does the same. Keys with a NULL never conflict.</summary>
    void CreateIndex(IExternalTable table, IReadOnlyList<int> columns, bool isUnique);

    /// <summary>Drops an index, if <see cref="CreateIndex"/> made it.</summary>
    void DropIndex(IExternalTable table, IReadOnlyList<int> columns, bool isUnique);

    /// <summary>Sets whether a column of a table that <see cref="Create"/> made takes NULL.</summary>
    void SetNullable(IExternalTable table, int column, bool isNullable);

    /// <summary>Pushes a savepoint.</summary>
    void Save();

    /// <summary>Pops the last savepoint, and keeps what was done since.</summary>
    void Release();

    /// <summary>Pops the last savepoint, and takes back what was done since.</summary>
    void Undo();

    /// <summary>The first of two phases: after it, only <see cref="Commit"/> or the store's <c>Resolve</c> ends the transaction.</summary>
    /// <param name="name">Up to 100 ASCII letters, digits and hyphens.</param>
    void Prepare(string name);

    /// <summary>Commits, also after <see cref="Prepare"/>.</summary>
    void Commit();

    /// <summary>Makes the running call fail soon, if there is one. It comes from another thread.</summary>
    void Cancel();
}
