using Hsql.Ado;

namespace Hsql.Engine.Statements;

/// <summary>Gives any other exception a SQLSTATE where it leaves the engine. The statement has been undone by then.</summary>
internal static class Failures
{
    public static HsqlException Translate(Exception failure) => failure switch
    {
        OutOfMemoryException => SqlError.OutOfMemory.With("There is not enough memory to run the statement.", failure),
        InsufficientExecutionStackException => SqlError.LimitExceeded.With("The statement is nested too deeply.", failure),
        IOException or UnauthorizedAccessException => SqlError.FileFailure.With(failure.Message, failure),
        _ => SqlError.General.With($"The statement failed with {failure.GetType().Name}: {failure.Message}", failure),
    };
}
