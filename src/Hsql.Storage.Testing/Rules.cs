namespace Hsql.Storage.Testing;

/// <summary>The contract in words. Every failure quotes one of these.</summary>
internal static class Rules
{
    public const string Create = "A store makes an empty table of any types that it does not say it refuses.";
    public const string Write = "A table takes every write of values that its store does not say it refuses, under any unused row id.";
    public const string Values = "A read gives the wanted columns exactly as they were last written.";
    public const string Nulls = "NULL is read as NULL and nothing else is, and a vector that has one sets MayHaveNulls.";
    public const string Fetch = "Fetch resets the batch, and fills it with one row for each row id.";
    public const string ScanRows = "A scan gives each row from its starting id once, in row id order, across any gaps.";
    public const string ScanProgress = "A scan returns an id above those that it gave and the one that it started from, or -1.";
    public const string Filters = "A scan leaves out only rows that fail a filter, by SqlOrder under the column's collation.";
    public const string IndexEntries = "An index has one entry for each row, through every insertion and deletion.";
    public const string IndexOrder = "An index orders entries by SqlOrder under each column's collation, NULL first, then by row id.";
    public const string IndexRange = "An index gives the entries between the bounds, from the wanted end, until there is no more room.";
    public const string Apart = "Tables and indexes are apart: writing or dropping one changes no other, even of the same name and id.";
    public const string Atomic = "A write that throws leaves the table as it was.";
    public const string Refusal = "What a store says it refuses fails with an HsqlException that gives the reason.";
    public const string Concurrent = "Reads, and the building of indexes, may overlap each other.";

    public const string Changes = "INSERT, UPDATE and DELETE change the rows that they name, and count them.";
    public const string Queries = "A query gives the rows that meet its conditions, in its order, whatever was pushed down.";
    public const string FailedStatement = "A statement that repeats a key fails with 23000, and changes nothing.";
    public const string Rollback = "A rollback, also to a savepoint, takes back exactly what was done since.";
    public const string Isolation = "Others see a transaction's changes all at once when it commits, and an open reader never does.";
    public const string Reopen = "A database reopens with its committed rows and its keys, after any kind of shutdown.";
    public const string Move = "ALTER TABLE SET TYPE moves a table's rows and keys into the store and out of it.";

    public const string SourceBatches = "A source's batch has a vector of the right kind for each wanted column, and at most 1,024 rows.";
    public const string SourceRepeats = "Each scan of a source gives the same rows, also while other scans are under way.";
    public const string SourceColumns = "A source gives the wanted columns in the wanted order, and all its rows even for no columns.";
    public const string SourceConditions = "A source leaves out only rows that fail a condition.";
    public const string SourceLimit = "A source stops at the limit only if it has applied every condition and the order.";
}
