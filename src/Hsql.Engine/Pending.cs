// Signatures only: the lead replaces this file.
using Hsql.Functions;
using Hsql.Planner.Catalog;
using Hsql.Storage;

namespace Hsql.Engine.Statements
{
    /// <summary>What one operator tree reads while it runs. Each tree has its own for life, so operators and evaluators may capture it.</summary>
    internal sealed class StatementContext : IFunctionContext
    {
        /// <summary>The same array for life. Each value is NULL or has the kind that the plan was made for.</summary>
        public SqlValue[] Parameters { get; } = [];

        /// <summary>Differs from run to run, so that what is computed once for a run can tell that it is stale.</summary>
        public long Run { get; }

        public string User => "";
        public string Database => "";
        public long LastIdentity => 0;
        public DateTimeOffset Now => default;

        /// <summary>About 20 ns. Cursors call it for each batch; any other loop that can run long calls it every thousand rows or so.</summary>
        public void ThrowIfInterrupted() { }
    }
}

namespace Hsql.Engine.Tables
{
    using Hsql.Engine.Statements;

    /// <summary>Reads the rows that the statement's snapshot sees. With withRowId, a last BIGINT vector holds each row's id.</summary>
    internal sealed class TableCursor
    {
        public TableCursor(StatementContext context, IPlannerTable table, int[] columns, bool withRowId) { }

        /// <summary>The filters are hints for the store: the caller still checks them. They are copied.</summary>
        public void Open(ReadOnlySpan<ColumnFilter> filters) => throw new NotImplementedException();

        /// <summary>The next batch (always the same object, never empty), or null at the end.</summary>
        public RowBatch? Next() => throw new NotImplementedException();
    }

    /// <summary>The same for a range of an index, exactly and in key order. Opening it again allocates nothing.</summary>
    internal sealed class IndexCursor
    {
        public IndexCursor(StatementContext context, IPlannerTable table, IPlannerIndex index, int[] columns, bool withRowId) { }

        /// <summary>The bounds are copied. NULL is an ordinary lowest value here, so "x &lt; 5" needs the exclusive low bound NULL.</summary>
        public void Open(in KeyRange range, bool descending) => throw new NotImplementedException();

        public RowBatch? Next() => throw new NotImplementedException();
    }
}
