namespace Hsql.Legacy.Reading;

/// <summary>Stops the reading with the error that a cancelled statement has.</summary>
internal static class Cancellation
{
    public static void ThrowIfRequested(CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
        {
            throw SqlError.Cancelled.With("The command was cancelled.");
        }
    }
}
