using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Loads rows into a table: all of them, or after an error none. It joins the connection's transaction if there is one.</summary>
/// <param name="connection">The connection, which must be open while rows are copied.</param>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first, required parameter.")]
public sealed class HsqlBulkCopy(HsqlConnection connection)
{
    private readonly HsqlConnection _connection = connection ?? throw new ArgumentNullException(nameof(connection));

    /// <summary>Raised after every <see cref="NotifyAfter"/> rows, with the number so far. An exception from it undoes the copy.</summary>
    public event EventHandler<long>? RowsCopied;

    /// <summary>The table, perhaps after its schema and a dot. It is looked up, never run as SQL, so quotes are optional.</summary>
    public string? DestinationTableName { get; set; }

    /// <summary>The columns to copy. With none, all are: by name where every name is in the table, and otherwise by position.</summary>
    public HsqlColumnMappingCollection ColumnMappings { get; } = [];

    /// <summary>The rows between two <see cref="RowsCopied"/> events; 0 for no events.</summary>
    public int NotifyAfter
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    }

    /// <summary>Copies the rest of a reader's current result, and returns the number of rows.</summary>
    public long WriteToServer(DbDataReader reader) => Copy(reader, async: false, default).Completed();

    /// <summary>Copies the rows of a table that are not deleted, and returns their number.</summary>
    public long WriteToServer(DataTable table) => Copy(table, async: false, default).Completed();

    /// <inheritdoc cref="WriteToServer(DbDataReader)"/>
    public Task<long> WriteToServerAsync(DbDataReader reader, CancellationToken cancellationToken = default) =>
        Copy(reader, async: true, cancellationToken).AsTask();

    /// <inheritdoc cref="WriteToServer(DataTable)"/>
    public Task<long> WriteToServerAsync(DataTable table, CancellationToken cancellationToken = default) =>
        Copy(table, async: true, cancellationToken).AsTask();

    private async ValueTask<long> Copy(DataTable table, bool async, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(table);
        using var reader = table.CreateDataReader();
        return await Copy(reader, async, cancellationToken).ConfigureAwait(false);
    }

    private async ValueTask<long> Copy(DbDataReader reader, bool async, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(reader);
        if (string.IsNullOrWhiteSpace(DestinationTableName))
        {
            throw new InvalidOperationException($"{nameof(DestinationTableName)} has not been set.");
        }

        cancellationToken.ThrowIfCancellationRequested();
        var destination = await BulkDestination.Find(_connection, DestinationTableName, async).ConfigureAwait(false);
        var columns = destination.Map(reader, ColumnMappings);
        var insert = new BulkInsert(_connection, destination.InsertText(columns), columns.Length);
        var scope = await AtomicScope.Start(_connection, async).ConfigureAwait(false);
        try
        {
            var count = 0L;
            while (async ? await reader.ReadAsync(cancellationToken).ConfigureAwait(false) : reader.Read())
            {
                AddRow(insert, reader, columns, ++count);
                var notifies = NotifyAfter > 0 && count % NotifyAfter == 0;
                if (notifies || insert.IsFull)
                {
                    await insert.Flush(async, cancellationToken).ConfigureAwait(false);
                }

                if (notifies)
                {
                    RowsCopied?.Invoke(this, count);
                }
            }

            await insert.Flush(async, cancellationToken).ConfigureAwait(false);
            cancellationToken.ThrowIfCancellationRequested();
            await scope.Complete().ConfigureAwait(false);
            return count;
        }
        catch
        {
            await scope.Undo().ConfigureAwait(false);
            throw;
        }
    }

    private static void AddRow(BulkInsert insert, DbDataReader reader, (int Source, string Destination)[] columns, long number)
    {
        try
        {
            foreach (var (source, _) in columns)
            {
                insert.Add(ValueOf(reader, source));
            }
        }
        catch (HsqlException error)
        {
            throw BulkInsert.AtRow(number, error);
        }
    }

    // Our own reader's values pass untouched, which keeps the nanoseconds and digits that .NET's types cannot hold.
    private static SqlValue ValueOf(DbDataReader reader, int ordinal) =>
        reader is HsqlDataReader own ? own.GetSqlValue(ordinal) : ClrValues.FromObject(reader.GetValue(ordinal));
}
