using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Hsql.Bench;

var suiteOption = Names("--suites", "The suites to run", Suite.All.SelectMany(suite => new[] { suite.Family, suite.Name }));
var engineOption = Names("--engines", "The engines to measure; a single .NET one runs in this process", Peer.All.Select(peer => peer.Name));
var workloadOption = Names("--workloads", "The workloads to run", Suite.All.SelectMany(suite => suite.Workloads));
var queryOption = Names("--queries", "The TPC-H queries to run", Enumerable.Range(1, TpchSuite.Count).Select(number => $"{number}"));
var scaleOption = Number("--scale", "The size: 1 is a million orders, or TPC-H's scale 1.", 1, most: 100);
var timeBoxOption = Number("--time-box", "The seconds after which a repeated workload stops at its next checkpoint.", 1.5, most: 86_400);
var queryLimitOption = Number("--query-limit", "The seconds after which a TPC-H query is cancelled.", 30, most: 86_400);
var jsonOption = new Option<FileInfo>("--json") { Description = "Write the results to this file." };
var chartOption = new Option<FileInfo>("--chart") { Description = "Draw the ratios in this SVG file." };
var fromOption = new Option<FileInfo>("--from") { Description = "Report on a file from --json, and measure nothing." }.AcceptExistingOnly();
var childOption = new Option<bool>("--child") { Description = "Measure one suite on one engine, and print JSON.", Hidden = true };
var command = new RootCommand("Measures Hsql and its peers.")
{
    suiteOption, engineOption, workloadOption, queryOption, scaleOption, timeBoxOption, queryLimitOption,
    jsonOption, chartOption, fromOption, childOption,
};
command.SetAction(arguments =>
{
    string[] Given(Option<string[]> option) => arguments.GetValue(option) ?? [];
    static bool Selects(string[] given, params string[] names) => given.Length == 0 || given.Intersect(names).Any();

    Peer[] peers = [.. Peer.All.Where(peer => Selects(Given(engineOption), peer.Name))];
    string[] workloads = [.. Given(workloadOption), .. Given(queryOption).Select(number => $"q{number}")];
    var runs = (
        from suite in Suite.All
        where Selects(Given(suiteOption), suite.Name, suite.Family) && Selects(Given(engineOption), suite.Engines)
        let settings = new Settings(
            arguments.GetValue(scaleOption),
            [.. suite.Workloads.Where(workload => Selects(workloads, workload))],
            arguments.GetValue(timeBoxOption),
            arguments.GetValue(queryLimitOption))
        where settings.Workloads.Length > 0
        select (Suite: suite, Settings: settings)).ToList();
    if (runs.Count == 0)
    {
        Console.Error.WriteLine("None of these suites runs these workloads on these engines.");
        return 1;
    }

    if (arguments.GetValue(childOption))
    {
        Runner.Serve(runs[0].Suite, (AdoPeer)peers[0], runs[0].Settings);
        return 0;
    }

#if DEBUG
    Console.Error.WriteLine("This is a debug build: add -c Release for figures worth quoting.");
#endif
    var source = arguments.GetValue(fromOption) is { } saved
        ? JsonSerializer.Deserialize<List<SuiteResult>>(File.ReadAllText(saved.FullName))!
            .Where(result => runs.Exists(run => run.Suite.Name == result.Suite))
        : runs.Select(run => Runner.Run(run.Suite, peers, run.Settings));
    return Report(source, arguments.GetValue(jsonOption), arguments.GetValue(chartOption));
});
return command.Parse(args).Invoke();

static int Report(IEnumerable<SuiteResult> source, FileInfo? json, FileInfo? chart)
{
    List<SuiteResult> results = [];
    foreach (var result in source)
    {
        results.Add(result);
        Table.Write(result, Console.Out);
        if (json is not null)
        {
            // After each suite, so that a run that is stopped keeps what it has.
            File.WriteAllText(json.FullName, JsonSerializer.Serialize(results));
        }
    }

    Targets.Write(results, Console.Out);
    if (chart is not null)
    {
        Chart.Draw(results).Save(chart.FullName);
    }

    var faults = results.SelectMany(result => result.Faults(), (result, fault) => $"{result.Suite}: {fault}").ToList();
    faults.ForEach(Console.Error.WriteLine);
    return faults.Count == 0 ? 0 : 1;
}

static Option<string[]> Names(string name, string description, IEnumerable<string> known) => new(name)
{
    Description = $"{description}. Separate them by commas or spaces.",
    Arity = ArgumentArity.OneOrMore,
    AllowMultipleArgumentsPerToken = true,
    CustomParser = argument =>
    {
        string[] given = [.. argument.Tokens.SelectMany(token => token.Value.Split(','))];
        foreach (var unknown in given.Except(known))
        {
            argument.AddError($"{name} takes {string.Join(", ", known.Distinct())}; not '{unknown}'.");
        }

        return given;
    },
};

static Option<double> Number(string name, string description, double byDefault, double most) => new(name)
{
    Description = description,
    DefaultValueFactory = _ => byDefault,
    CustomParser = argument =>
    {
        if (!double.TryParse(argument.Tokens[0].Value, CultureInfo.InvariantCulture, out var value) || !(value > 0 && value <= most))
        {
            argument.AddError($"{name} must be a number above 0 and at most {most}.");
        }

        return value;
    },
};
