using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>A text of statements, walked one by one: each is parsed only after the one before it has run.</summary>
/// <remarks>It remembers what it has parsed and planned, so running the text again costs neither.</remarks>
[Experimental("HSQL001")]
public interface ICommand
{
    /// <summary>
    /// The current statement's parameters: a name without its <c>@</c>, or null for <c>?</c>. A name used twice is listed twice.
    /// </summary>
    /// <remarks>The same instance for as long as it is the same statement.</remarks>
    IReadOnlyList<string?> ParameterNames { get; }

    /// <summary>Goes back to before the first statement. The last result must have been closed.</summary>
    void Reset();

    /// <summary>Moves to the next statement, or returns false at the end of the text.</summary>
    bool MoveNext();

    /// <summary>Gives a parameter of the current statement its value for the next run.</summary>
    void SetParameter(int index, in SqlValue value);

    /// <summary>Holds the current statement back and moves to the next, where a server may run both for one request.</summary>
    /// <remarks>
    /// <see cref="Execute"/> then gives the result of the first that was held back. The others come again in turn, without parameters.
    /// </remarks>
    bool TryHoldBack() => false;

    /// <summary>
    /// Runs the current statement; a query's rows are computed as they are read. It can be called again with new parameters.
    /// </summary>
    /// <param name="interrupt">Stops the statement, and the reading of its rows.</param>
    /// <param name="async">Whether to await locks and syncs. If false, the returned task is complete.</param>
    ValueTask<StatementResult> Execute(Interrupt interrupt, bool async);

    /// <summary>Plans the current statement without running it, and returns its columns: none where it gives no rows.</summary>
    IReadOnlyList<ResultColumn> Describe();

    /// <summary>The same, for a command that has to ask a server.</summary>
    ValueTask<IReadOnlyList<ResultColumn>> DescribeAsync() => new(Describe());

    /// <summary>Fails if the current statement has a syntax error that <see cref="MoveNext"/> left for a server to judge.</summary>
    ValueTask CheckSyntax(bool async) => default;

    /// <summary>Runs the current statement for each row of values, up to the first that fails. Results are dropped.</summary>
    ValueTask ExecuteEach(ParameterRows rows, Interrupt interrupt, bool async) => rows.RunOneByOne(this, interrupt, async);
}

/// <summary>What one statement gave.</summary>
/// <param name="RowsChanged">The rows that an INSERT, UPDATE or DELETE changed, or -1.</param>
/// <param name="Rows">The rows, or null. The caller closes them.</param>
[Experimental("HSQL001")]
public readonly record struct StatementResult(long RowsChanged, IResultRows? Rows);

/// <summary>
/// The rows of a result, all from the snapshot that the statement started with. Other statements may run while it is open.
/// </summary>
[Experimental("HSQL001")]
public interface IResultRows
{
    /// <summary>The columns. Each batch has a vector of the same kind for each.</summary>
    IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>The next batch, which is never empty, or null at the end.</summary>
    RowBatch? Next();

    /// <summary>The same, for rows that come from a server.</summary>
    ValueTask<RowBatch?> NextAsync() => new(Next());

    /// <summary>Releases the snapshot. Call it exactly once: afterwards the stream and its batches serve another statement.</summary>
    void Close();
}
