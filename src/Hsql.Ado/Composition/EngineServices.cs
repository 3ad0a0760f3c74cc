using Hsql.Engine;
using Hsql.Planner;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Ado;

/// <summary>The services of one engine: those of its composition, and for any other type the application's.</summary>
/// <remarks>The engine's own seams never come from the application, so engines in one container cannot see each other's parts.</remarks>
internal sealed class EngineServices : IServiceProvider, IServiceProviderIsService, IDisposable
{
    private readonly HashSet<Type> _registered;
    private readonly IServiceProvider? _application;
    private readonly ServiceProvider _own;

    public EngineServices(IServiceCollection composition, IServiceProvider? application)
    {
        _registered = [.. composition.Select(service => service.ServiceType)];
        _application = application;
        IServiceCollection services = new ServiceCollection();
        foreach (var service in composition)
        {
            services.Add(application is null ? service : ResolvingHere(service));
        }

        _own = services.BuildServiceProvider();
    }

    public object? GetService(Type serviceType) =>
        serviceType == typeof(IServiceProvider) || serviceType == typeof(IServiceProviderIsService)
            ? this
            : ProviderOf(serviceType).GetService(serviceType);

    public bool IsService(Type serviceType) =>
        ProviderOf(serviceType).GetService<IServiceProviderIsService>()?.IsService(serviceType) ?? false;

    public void Dispose() => _own.Dispose();

    // Left alone, the inner container would look for a part's dependencies only in itself.
    private ServiceDescriptor ResolvingHere(ServiceDescriptor service) => service switch
    {
        { IsKeyedService: true } => service,
        { ImplementationFactory: { } create } => new(service.ServiceType, _ => create(this), service.Lifetime),
        { ImplementationType.IsGenericTypeDefinition: false } =>
            new(service.ServiceType, _ => ActivatorUtilities.CreateInstance(this, service.ImplementationType!), service.Lifetime),
        _ => service,
    };

    private IServiceProvider ProviderOf(Type serviceType) => _application is null || IsOwn(serviceType) ? _own : _application;

    private bool IsOwn(Type type) =>
        _registered.Contains(type) || type.Assembly == typeof(HsqlBuilder).Assembly || type.Assembly == typeof(IRewriteRule).Assembly
        || type == typeof(IImporter) || type == typeof(IServerConnector)
        || (type.IsConstructedGenericType && type.GetGenericTypeDefinition() is var definition
            && (definition == typeof(IEnumerable<>) ? IsOwn(type.GenericTypeArguments[0]) : _registered.Contains(definition)));
}
