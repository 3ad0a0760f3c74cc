// Works on a large table, prints each step's time and then "done", and waits to be killed. A wrong result ends it with an exception.
// Arguments: "work", "recover", "stream" or "no-room"; the connection string; and the number of rows, a multiple of 1,000.
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Globalization;
using Hsql.Ado;
using Hsql.LargeWorkload;

var spilled = 0L;
using var listener = new MeterListener();
listener.InstrumentPublished = (instrument, _) =>
{
    if (instrument.Name == "hsql.spill.written")
    {
        listener.EnableMeasurementEvents(instrument);
    }
};
listener.SetMeasurementEventCallback<long>((_, bytes, _, _) => spilled += bytes);
listener.Start();

using var connection = new HsqlConnection(args[1]);
var table = new LargeTable(connection, int.Parse(args[2], CultureInfo.InvariantCulture));
Step("open", connection.Open);
switch (args[0])
{
    case "work":
        Step("load", () => table.Load("CACHED"));
        Step("index", table.Index);
        Step("sort", table.Sort, mustSpill: true);
        Step("numbering", table.Number, mustSpill: true);
        Step("join", table.Join, mustSpill: true);
        Step("group", table.Group, mustSpill: true);
        Step("change and roll back", () => table.Change(commits: false));
        Step("check", () => table.Check(isChanged: false));
        Step("change and commit", () => table.Change(commits: true));
        Step("check", () => table.Check(isChanged: true));
        break;
    case "recover":
        Step("check", () => table.Check(isChanged: true));
        Step("shut down", table.ShutDown);
        break;
    case "stream":
        await using (var served = await ServedRows.Start(args[1], int.Parse(args[2], CultureInfo.InvariantCulture)))
        {
            Step("stream", served.ReadAll);
        }

        break;
    default:
        Step("load", () => table.Load("MEMORY"));
        Step("fail", table.FailToSortInTransaction);
        break;
}

Console.WriteLine("done");

// Standard input ends with the test's process, so this one cannot outlive it.
Console.In.ReadToEnd();

void Step(string name, Action action, bool mustSpill = false)
{
    var clock = Stopwatch.StartNew();
    spilled = 0;
    action();
    Console.WriteLine(FormattableString.Invariant($"{name}: {clock.Elapsed.TotalSeconds:F1} s, {spilled >> 20} MB spilled"));
    LargeTable.Require(spilled > 0 || !mustSpill, $"The {name} did not spill.");
    LargeTable.Require(!OperatingSystem.IsLinux() || !HasOpenSpillFile(), $"The {name} left a temporary file open.");
}

static bool HasOpenSpillFile() => new DirectoryInfo("/proc/self/fd").EnumerateFileSystemInfos()
    .Any(handle => handle.LinkTarget?.Contains(".tmp", StringComparison.Ordinal) == true);
