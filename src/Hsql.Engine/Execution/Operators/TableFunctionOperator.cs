using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Functions;

namespace Hsql.Engine.Execution.Operators;

/// <summary>Streams some columns of a table function.</summary>
internal sealed class TableFunctionOperator(TableBody body, int[] columns, Evaluator[] arguments, StatementContext context)
    : EnumeratingOperator(context)
{
    protected override IEnumerable<RowBatch> Batches() =>
        body(Array.ConvertAll(arguments, argument => argument.Evaluate()), columns, Context);
}
