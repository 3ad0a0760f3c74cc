using System.CommandLine;
using System.Runtime.InteropServices;
using Hsql.Ado;
using Hsql.Cli.Running;
using Hsql.Server;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;

namespace Hsql.Cli.Serving;

/// <summary><c>hsql server</c>. It reads its own arguments, since HSQLDB's are numbered keys of a properties file.</summary>
internal static class ServerCommand
{
    public const string Name = "server";
    private const string Description = "Serves databases to .NET clients and to HSQLDB 1.8's JDBC driver.";

    /// <summary>Its line in the tool's help.</summary>
    public static Command Entry() => new(Name, Description);

    public static async Task<ExitCode> Run(string[] arguments)
    {
        if (arguments.Any(argument => argument is "-?" or "--?" or "-h" or "-help" or "--help"))
        {
            string[] head = [Description, "", "Usage: hsql server -database.0 file:mydb -dbname.0 xdb [-FLAG VALUE]...", ""];
            string[] tail = ["", "A flag takes one dash or two, and overrides server.FLAG in the properties file."];
            Console.WriteLine(string.Join(Environment.NewLine, [.. head, .. ServerFlags.HelpLines, .. tail]));
            return ExitCode.Success;
        }

        // A second signal ends the process at once, which loses no commit.
        var signalled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = signalled.TrySetResult());
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = signalled.TrySetResult());
        return await ToolAction.Run(() => Serve(new(arguments, Environment.CurrentDirectory), signalled.Task), $"hsql {Name}", default);
    }

    private static async Task<ExitCode> Serve(ServerSettings settings, Task signalled)
    {
        var plan = new ServerPlan(settings);
        using var loggers = ServerLogging.Create(settings);
        var (options, logger) = (plan.Options, loggers.CreateLogger("Hsql.Server"));
        HsqlDataSource.SetDefaultLoggerFactory(options.LoggerFactory = loggers);
        if (settings.Ignored.Count > 0)
        {
            logger.Ignored(settings.Ignored);
        }

        var failures = 0;
        try
        {
            foreach (var (alias, connectionString) in plan.Databases)
            {
                options.Databases[alias] = HsqlDataSource.Create(connectionString);
            }

            var systemd = new SystemdNotifier();
            await using var server = await HsqlServer.StartAsync(options);
            Notify(systemd, ServiceState.Ready);
            var cause = await Task.WhenAny(signalled, server.Completion);
            logger.Stopping(cause == signalled ? "a signal asked for it." : "every database has been shut down.");
            Notify(systemd, ServiceState.Stopping);
        }
        finally
        {
            failures = options.Databases.Count(database => !ShutDown(database.Key, database.Value, logger));
        }

        return failures == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static void Notify(SystemdNotifier systemd, ServiceState state)
    {
        try
        {
            systemd.Notify(state);
        }
        catch (System.Net.Sockets.SocketException)
        {
            // NOTIFY_SOCKET was inherited from something that no longer listens.
        }
    }

    private static bool ShutDown(string alias, HsqlDataSource database, ILogger logger)
    {
        try
        {
            database.Dispose();
            return true;
        }
        catch (HsqlException failure)
        {
            logger.ShutdownFailed(alias, failure.Message);
            return false;
        }
    }
}
