using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Reflection;
using System.Text;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Architecture;

/// <summary>Two engines in a process share whatever is static, so it must not change.</summary>
public sealed class StaticStateTests
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private const string BackingSuffix = ">k__BackingField";

    private static readonly string[] Allowed =
    [
        "EngineHost.LazyDefault", // The engine of new HsqlConnection.
        "ConnectionSettings.Cache", // Immutable values, each parsed from its key.
        "Deadlines.PoolLock", // Servers take turns at the minimum of the thread pool, which is the process's.

        // Look-up tables that are filled once.
        "BuiltInFunctions.ByName", "DataTypes.ByName", "HeaderSigns.Placeholders", "InformationSchema.ByName",
    ];

    private static readonly Type[] Mutable =
    [
        typeof(List<>), typeof(Dictionary<,>), typeof(SortedDictionary<,>), typeof(HashSet<>), typeof(Queue<>), typeof(Stack<>),
        typeof(ConcurrentDictionary<,>), typeof(ConcurrentQueue<>), typeof(ConcurrentStack<>), typeof(ConcurrentBag<>),
        typeof(AsyncLocal<>), typeof(ThreadLocal<>), typeof(Lock), typeof(object), typeof(Random), typeof(StringBuilder),
    ];

    [Fact]
    public void No_package_has_mutable_static_state()
    {
        var packages = Directory.GetDirectories(Path.Combine(SharedFiles.FindCheckout(), "src"))
            .Select(folder => Path.GetFileName(folder))
            .Where(name => File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name}.dll")));

        var found = MutableFields(packages.SelectMany(name => Assembly.Load(name).GetTypes()));
        Assert.Equal("", string.Join(", ", found.Except(Allowed)));
    }

    [Fact]
    public void The_check_tells_state_from_lazy_constants() =>
        Assert.Equal(["Sample.<Count>k__BackingField", "Sample.Seen"], MutableFields([typeof(Sample)]));

    // Names that start with <> are the compiler's caches of delegates and constant arrays.
    private static SortedSet<string> MutableFields(IEnumerable<Type> types) => new(
        types.Where(type => !type.FullName!.Contains('<', StringComparison.Ordinal))
            .SelectMany(type => type.GetFields(Statics))
            .Where(found => !found.IsLiteral && !found.Name.StartsWith("<>", StringComparison.Ordinal))
            .Where(found => !(found.IsInitOnly || IsLazy(found)) || IsMutable(found.FieldType))
            .Select(found => $"{found.DeclaringType!.Name}.{found.Name}"),
        StringComparer.Ordinal);

    private static bool IsLazy(FieldInfo found) => found.Name.EndsWith(BackingSuffix, StringComparison.Ordinal)
        && found.DeclaringType!.GetProperty(found.Name[1..^BackingSuffix.Length], Statics) is { CanWrite: false };

    private static bool IsMutable(Type type)
    {
        var open = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        return open == typeof(Lazy<>)
            ? IsMutable(type.GenericTypeArguments[0])
            : Mutable.Contains(open) || type.IsAssignableTo(typeof(Instrument)) || type.IsAssignableTo(typeof(IDisposable));
    }

    private static class Sample
    {
        public static readonly List<int> Seen = [];

        public static int Count { get; set; }

        public static string Name => field ??= Seen.ToString()!;
    }
}
