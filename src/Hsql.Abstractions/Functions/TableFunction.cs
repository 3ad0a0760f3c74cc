using System.Diagnostics.CodeAnalysis;
using Hsql.Storage;

namespace Hsql.Functions;

/// <summary>A function that SQL can read rows from, in FROM.</summary>
/// <param name="Name">The name, in upper case.</param>
/// <param name="Parameters">One type for each argument, which is converted to that type's kind before the call.</param>
/// <param name="Columns">The columns of its rows.</param>
/// <param name="Body">The computation.</param>
[Experimental("HSQL001")]
public sealed record TableFunction(string Name, IReadOnlyList<SqlType> Parameters, IReadOnlyList<ColumnSchema> Columns, TableBody Body);

/// <summary>
/// Computes a table function's rows as they are read. Each value is NULL or of its column's kind; the array may be reused.
/// </summary>
[Experimental("HSQL001")]
public delegate IEnumerable<SqlValue[]> TableBody(SqlValue[] arguments, IFunctionContext context);
