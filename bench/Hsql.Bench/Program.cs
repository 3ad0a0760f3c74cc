using System.CommandLine;
using System.Text.Json;
using Hsql.Bench;

var engineOption = Choice("--engines", "The engines to measure", [.. Peer.All.Select(peer => peer.Name)]);
var workloadOption = Choice("--workloads", "The workloads to run", [.. Workload.All.Select(workload => workload.Name)]);
var scaleOption = new Option<double>("--scale") { Description = "The size: 1 is a million orders.", DefaultValueFactory = _ => 1 };
var diskOption = new Option<bool>("--disk") { Description = "Use file databases, and CACHED tables in Hsql." };
var childOption = new Option<bool>("--child") { Description = "Measure one engine here, and print JSON.", Hidden = true };
var command = new RootCommand("Measures Hsql and its peers through ADO.NET.")
{
    engineOption, workloadOption, scaleOption, diskOption, childOption,
};
command.SetAction(arguments =>
{
    Peer[] peers = [.. Peer.All.IntersectBy(arguments.GetRequiredValue(engineOption), peer => peer.Name)];
    Workload[] workloads = [.. Workload.All.IntersectBy(arguments.GetRequiredValue(workloadOption), workload => workload.Name)];
    var scale = arguments.GetValue(scaleOption);
    if (scale is not (> 0 and <= 100))
    {
        return Fail("--scale must be above 0 and at most 100.");
    }

    if (arguments.GetValue(childOption))
    {
        Console.WriteLine(JsonSerializer.Serialize(Measurement.Take(peers[0], workloads, scale, arguments.GetValue(diskOption))));
        return 0;
    }

    return Compare(peers, workloads, scale, arguments.GetValue(diskOption));
});
return command.Parse(args).Invoke();

static int Compare(Peer[] peers, Workload[] workloads, double scale, bool onDisk)
{
#if DEBUG
    Console.Error.WriteLine("This is a debug build: add -c Release for figures worth quoting.");
#endif
    List<(Peer, List<Measurement>)> results = [];
    foreach (var peer in peers)
    {
        Console.Error.WriteLine($"Measuring {peer.Name} at scale {scale}...");
        if (Measurement.TakeInChildProcess(peer, workloads, scale, onDisk) is not { } measurements)
        {
            return Fail($"The run of {peer.Name} failed.");
        }

        results.Add((peer, measurements));
    }

    var report = new Report(workloads, results);
    report.Write(Console.Out);
    return report.Disagreements.Any() ? Fail(string.Join(Environment.NewLine, report.Disagreements)) : 0;
}

static Option<string[]> Choice(string name, string description, string[] values) => new Option<string[]>(name)
{
    Description = $"{description}, separated by spaces.",
    Arity = ArgumentArity.OneOrMore,
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => values,
}.AcceptOnlyFromAmong(values);

static int Fail(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}
