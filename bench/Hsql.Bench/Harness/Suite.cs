namespace Hsql.Bench;

/// <summary>A set of workloads that makes one table of the report.</summary>
/// <param name="name">Its name on the command line.</param>
/// <param name="engines">The peers that run it. The JDBC twin has its own copy of each suite that names a Java peer.</param>
/// <param name="workloads">Its lines, in order.</param>
internal abstract class Suite(string name, string[] engines, IEnumerable<string> workloads)
{
    public static Suite[] All { get; } =
    [
        new ShopSuite("shop-memory", Storage.Memory), new ShopSuite("shop-disk", Storage.Disk), new BusySuite(), new CommitsSuite(),
        new MemorySuite(), new OpeningSuite(), new GrowthSuite(), new SpellingsSuite(), new CsvSuite(), new TpchSuite(),
        new ServerSuite(), new EfSuite("ef-memory", Storage.Memory), new EfSuite("ef-disk", Storage.Disk),
    ];

    public string Name { get; } = name;

    public string[] Engines { get; } = engines;

    public string[] Workloads { get; } = [.. workloads];

    /// <summary>The first word of the name, which selects all suites that share it.</summary>
    public string Family => Name.Split('-')[0];

    /// <summary>Why no engine can run it on this machine, or null.</summary>
    public virtual string? Missing => null;

    protected virtual bool WarmsItself => false;

    /// <summary>Measures in this process, after a warm-up at a tenth of the size.</summary>
    public IEnumerable<Measurement> Measure(AdoPeer peer, Settings settings)
    {
        if (!WarmsItself)
        {
            _ = Run(peer, settings.WarmUp).ToList();
        }

        return Run(peer, settings);
    }

    /// <summary>May also give measurements that were not asked for, where the wanted ones need their work.</summary>
    protected abstract IEnumerable<Measurement> Run(AdoPeer peer, Settings settings);
}
