using System.Data.Common;

namespace Hsql.Tests.Support;

/// <summary>A line of EXPLAIN ANALYZE, with -1 for NULL.</summary>
internal sealed record PlanStep(string Text, long Estimated, long Actual, long Loops);

internal static class PlanSteps
{
    public static List<PlanStep> Analyze(this DbConnection connection, string sql, params object?[] parameters)
    {
        using var command = connection.Command($"EXPLAIN ANALYZE {sql}", parameters);
        using var reader = command.ExecuteReader();
        long Number(int column) => reader.IsDBNull(column) ? -1 : reader.GetInt64(column);
        List<PlanStep> steps = [];
        while (reader.Read())
        {
            steps.Add(new(reader.GetString(0), Number(1), Number(2), Number(3)));
        }

        return steps;
    }
}
