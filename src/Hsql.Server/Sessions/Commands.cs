using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Server.Sessions;

/// <summary>What both dialects do with the engine's commands and transactions.</summary>
internal static class Commands
{
    /// <summary>Runs every statement of a command, and gives the last one's result.</summary>
    public static async ValueTask<StatementResult> RunAll(this ICommand command, SqlValue[] values, Interrupt interrupt)
    {
        StatementResult result = new(-1, null);
        try
        {
            command.Reset();
            for (var used = 0; command.MoveNext();)
            {
                (var earlier, result) = (result, default);
                earlier.Drain();
                used += command.Bind(values.AsSpan(used));
                result = await command.Execute(interrupt, async: true).ConfigureAwait(false);
            }

            return result;
        }
        catch
        {
            result.Rows?.Close();
            throw;
        }
    }

    /// <summary>Computes unwanted rows, for their errors and effects, and closes them.</summary>
    public static void Drain(this StatementResult result)
    {
        try
        {
            while (result.Rows?.Next() is not null)
            {
            }
        }
        finally
        {
            result.Rows?.Close();
        }
    }

    /// <summary>Gives the current statement its values, and returns how many it took.</summary>
    public static int Bind(this ICommand command, ReadOnlySpan<SqlValue> values)
    {
        var count = command.ParameterNames.Count;
        if (count > values.Length)
        {
            throw SqlError.ParameterNotSet.With(
                $"The statement has {count} parameters, and {values.Length} values. Prepare it to give values.");
        }

        for (var i = 0; i < count; i++)
        {
            command.SetParameter(i, values[i]);
        }

        return count;
    }

    public static ValueTask Take(this ISession session, TransactionStep step, string savepoint) => step switch
    {
        TransactionStep.Commit => session.Commit(async: true),
        TransactionStep.Rollback => session.RollbackAsync(),
        TransactionStep.Save => session.SaveAsync(savepoint),
        TransactionStep.RollbackTo => session.RollbackToAsync(savepoint),
        TransactionStep.Release => session.ReleaseAsync(savepoint),
        _ => throw Wire.Malformed($"a transaction has no step {step}"),
    };
}
