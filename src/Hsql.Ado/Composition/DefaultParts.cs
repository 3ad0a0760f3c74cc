using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Ado;

/// <summary>The registrations that every composition starts from: the <c>Hsql</c> package's where it is installed.</summary>
internal sealed class DefaultParts
{
    // The trimmer and the AOT compiler keep the type and the method only while both names are constants at the call.
    private const string CompositionType = "Hsql.StandardComposition, Hsql";
    private const string CompositionMethod = "Compose";

    private readonly HashSet<ServiceDescriptor> _descriptors = [];

    /// <summary>Registers the parts, unless the collection has them already.</summary>
    public static DefaultParts AddTo(IServiceCollection services)
    {
        if (services.FirstOrDefault(service => service.ServiceType == typeof(DefaultParts))?.ImplementationInstance is DefaultParts known)
        {
            return known;
        }

        var parts = new DefaultParts();
        var before = services.Count;
        var builder = new HsqlBuilder(services.AddSingleton(parts)).AddMemoryStore();
        Type.GetType(CompositionType, throwOnError: false)?.GetMethod(CompositionMethod)?.Invoke(null, [builder]);
        parts._descriptors.UnionWith(services.Skip(before));
        return parts;
    }

    public bool Includes(IEnumerable<ServiceDescriptor> services) => services.All(_descriptors.Contains);
}
