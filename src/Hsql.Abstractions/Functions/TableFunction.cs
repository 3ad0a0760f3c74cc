using System.Diagnostics.CodeAnalysis;
using Hsql.Storage;

namespace Hsql.Functions;

/// <summary>Finds the columns of one call of a table function, while the statement is planned.</summary>
/// <param name="arguments">The values given, or none where the function <see cref="TableFunction.HasFixedColumns"/>.</param>
/// <param name="context">The statement that is planned. It is valid only during the call.</param>
[Experimental("HSQL001")]
public delegate BoundTable TableBinder(IReadOnlyList<SqlValue> arguments, IFunctionContext context);

/// <summary>Computes a table function's rows as they are read. A batch may be reused, and has at most 1,024 rows.</summary>
/// <param name="arguments">The values given.</param>
/// <param name="columns">The positions of the columns wanted, ascending: one for each vector of a batch. There may be none.</param>
/// <param name="context">The statement that runs.</param>
[Experimental("HSQL001")]
public delegate IEnumerable<RowBatch> TableBody(SqlValue[] arguments, int[] columns, IFunctionContext context);

/// <summary>One call of a table function, once its columns are known.</summary>
/// <param name="Columns">The columns of its rows.</param>
/// <param name="Body">The computation, which a statement may run several times.</param>
[Experimental("HSQL001")]
public sealed record BoundTable(IReadOnlyList<ColumnSchema> Columns, TableBody Body);

/// <summary>A function that SQL can read rows from, in FROM.</summary>
/// <param name="Name">The name, in upper case.</param>
/// <param name="Parameters">One type for each argument, which is converted to that type's kind before the call.</param>
/// <param name="Bind">Finds the columns of a call.</param>
[Experimental("HSQL001")]
public sealed record TableFunction(string Name, IReadOnlyList<SqlType> Parameters, TableBinder Bind)
{
    /// <summary>How many of the last parameters a call may leave out.</summary>
    public int OptionalParameters { get; init; }

    /// <summary>Whether only the DBA role may call it, whatever else has been granted.</summary>
    public bool NeedsDba { get; init; }

    /// <summary>Whether every call has the same columns, so that plans are kept and arguments may come from other tables.</summary>
    /// <remarks>Otherwise the arguments must be constant, and each run of a statement binds each distinct call once.</remarks>
    public bool HasFixedColumns { get; init; }

    /// <summary>Quickly guesses a call's rows, for a function that only unpacks its arguments.</summary>
    /// <remarks>The planner may make such a call before any row needs it.</remarks>
    public Func<SqlValue[], double>? EstimateRows { get; init; }

    /// <summary>A function with fixed columns that computes a row at a time.</summary>
    /// <param name="name">The name, in upper case.</param>
    /// <param name="parameters">One type for each argument.</param>
    /// <param name="columns">The columns of its rows.</param>
    /// <param name="rows">Gives every column of each row, as NULL or a value of the column's kind. The array may be reused.</param>
    public static TableFunction OfRows(
        string name,
        IReadOnlyList<SqlType> parameters,
        IReadOnlyList<ColumnSchema> columns,
        Func<SqlValue[], IFunctionContext, IEnumerable<SqlValue[]>> rows)
    {
        var table = new BoundTable(columns, Batches);
        return new(name, parameters, (_, _) => table) { HasFixedColumns = true };

        // Batches start small, so that a limit above asks little of a slow function.
        IEnumerable<RowBatch> Batches(SqlValue[] arguments, int[] wanted, IFunctionContext context)
        {
            var batch = new RowBatch(wanted.Select(column => columns[column].Type.Kind));
            var count = 0;
            batch.Reset(1);
            foreach (var row in rows(arguments, context))
            {
                context.ThrowIfInterrupted();
                for (var i = 0; i < wanted.Length; i++)
                {
                    batch.Columns[i][count] = row[wanted[i]];
                }

                if (++count == batch.Count)
                {
                    yield return batch;
                    batch.Reset(Math.Min(2 * count, RowBatch.MaxRows));
                    count = 0;
                }
            }

            if (count > 0)
            {
                batch.Count = count;
                yield return batch;
            }
        }
    }
}
