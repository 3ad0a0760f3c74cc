using System.Runtime.InteropServices;

namespace Hsql.Cli;

/// <summary>Turns Ctrl+C and SIGTERM into the cancellation of the run.</summary>
internal static class Signals
{
    // The database gets this long to close. Being cut off loses nothing that was committed.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    /// <summary>What Ctrl+C does in place of ending the run, while it is set.</summary>
    public static Action? Interrupt { get; set; }

    public static async Task<int> Run(Func<CancellationToken, Task<int>> work)
    {
        using var stop = new CancellationTokenSource();
        var stopped = new TaskCompletionSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Hear);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Hear);
        var running = work(stop.Token);
        if (await Task.WhenAny(running, stopped.Task) != running)
        {
            _ = stop.CancelAsync();
            await Task.WhenAny(running, Task.Delay(Grace));
        }

        return running.IsCompleted ? await running : (int)ExitCode.Cancelled;

        void Hear(PosixSignalContext context)
        {
            context.Cancel = true;
            if (context.Signal == PosixSignal.SIGINT && Interrupt is { } instead)
            {
                instead();
            }
            else
            {
                stopped.TrySetResult();
            }
        }
    }
}
