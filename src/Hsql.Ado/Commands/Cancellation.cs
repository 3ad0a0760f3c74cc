namespace Hsql.Ado;

/// <summary>Cancel() gives an <see cref="HsqlException"/>, while a token gives the exception that awaiting code expects.</summary>
internal static class Cancellation
{
    public static HsqlException Error() => SqlError.Cancelled.With("The command was cancelled.");

    public static void ThrowIfCausedBy(Exception error, CancellationToken token)
    {
        if (token.IsCancellationRequested && error is HsqlException failure && failure.Error == SqlError.Cancelled)
        {
            throw new OperationCanceledException(error.Message, error, token);
        }
    }
}
