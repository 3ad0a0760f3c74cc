using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Tests.Durability.Simulation;
using Hsql.Wal.Tests.Support;
using Xunit.Sdk;

namespace Hsql.Tests.Durability;

/// <summary>Runs a workload again for each step on its disk, and makes that step go wrong.</summary>
public sealed class DiskFailureTests
{
    private const int Steps = 30;

    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Full_disk_fails_the_statement_and_the_database_works_once_there_is_space(int seed) =>
        AtEachStep(seed, kind => kind is DiskStep.Create or DiskStep.Write, fillsDisk: true);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Failed_step_is_a_sql_error_and_loses_nothing(int seed) => AtEachStep(seed, _ => true, fillsDisk: false);

    // The sample has some of each kind of step on each file, however rare.
    private static void AtEachStep(int seed, Func<DiskStep, bool> includes, bool fillsDisk)
    {
        List<(int Number, DiskStep Kind, string Path)> steps = [];
        using (var workload = new Workload(new() { BeforeStep = (kind, path) => steps.Add((steps.Count, kind, path)) }, seed))
        {
            workload.Steps(Steps);
        }

        var random = new Random(seed);
        var groups = steps.Where(step => includes(step.Kind))
            .GroupBy(step => (step.Kind, Regex.Replace(step.Path, @"[\da-f]*\d[\da-f]*", "")));
        foreach (var step in groups.SelectMany(group => Effort.Sample(group, 2, random)))
        {
            var earlier = steps.Take(step.Number).Count(other => (other.Kind, other.Path) == (step.Kind, step.Path));
            if (Record.Exception(() => RunWithFault(seed, (step.Kind, step.Path), earlier, fillsDisk)) is { } failure)
            {
                throw new XunitException($"Seed {seed}, fault at {step}", failure);
            }
        }
    }

    // Only steps like the faulty one are counted, since the clock decides how often a source file is read.
    private static void RunWithFault(int seed, (DiskStep, string) faulty, int earlier, bool fillsDisk)
    {
        var disk = new SimulatedDisk(earlier);
        var (count, isDue) = (0, false);
        disk.BeforeStep = (kind, path) => disk.IsFull |= (isDue = (kind, path) == faulty && count++ == earlier) && fillsDisk;
        disk.Fails = (_, _) => isDue && !fillsDisk;
        using var workload = new Workload(disk, seed);
        Exception? failure = null;
        for (var left = Steps + 5; left > 0 && failure is null; left--)
        {
            failure = Record.Exception(workload.Step);
        }

        disk.IsFull = false;
        var (cuts, random) = (new PowerCuts(seed), new Random(earlier));
        if (failure is not null)
        {
            Assert.True(failure is HsqlException && disk.FailedPaths.Count > 0, failure.ToString());
            Assert.Matches($@"{SimulatedDatabase.Name}|f\d+\.csv", failure.Message);
            cuts.Check(disk.AfterPowerCut(random), workload.Expected, "cut after the failure");
            Continue(workload, disk, fillsDisk);
            workload.Steps(4);
        }

        cuts.Check(disk.AfterPowerCut(random), workload.Expected, "cut after further work");
    }

    private static void Continue(Workload workload, SimulatedDisk disk, bool wasFull)
    {
        var acknowledged = workload.Committed.Describe();
        try
        {
            workload.Resume();
        }
        catch (HsqlException) when (!wasFull || disk.FailedPaths.Contains($"{SimulatedDatabase.Name}.log"))
        {
            workload.Reopen();
        }

        // Only a failed sync leaves the outcome of a commit open.
        Assert.True(!wasFull || workload.Committed.Describe() == acknowledged, "A statement that failed has taken effect.");
    }
}
