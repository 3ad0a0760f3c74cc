using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.External;
using Hsql.Engine.Statements;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Operators;

/// <summary>Reads a table of the host or of an external store by request.</summary>
internal sealed class SourceScanOperator(SourceScanNode scan, bool withRowId, Evaluator[] operands, StatementContext context)
    : EnumeratingOperator(context)
{
    protected override IEnumerable<RowBatch> Batches()
    {
        var request = scan.ToRequest(Array.ConvertAll(operands, operand => operand.Evaluate()));
        request = request with { Lists = [.. request.Lists.Select(list => list with { Values = [.. list.Values.Where(v => !v.IsNull)] })] };
        var isEmpty = request.Filters.Any(filter => filter.Value.IsNull) || request.Lists.Any(list => list.Values.Count == 0);
        return scan.Table switch
        {
            _ when isEmpty => [],
            HostTable table => table.Scan(request),
            var table when withRowId => ExternalScans.Lock(Context, (Table)table, request),
            var table => ExternalScans.Read(Context, (Table)table, request),
        };
    }
}
