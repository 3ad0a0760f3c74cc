using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>The functions that a grantee can call. A name means an alias, or else a function of the host, or else a built-in one.</summary>
/// <remarks>In that order, a new built-in function never changes what an application's SQL means.</remarks>
internal sealed class FunctionScope(HostFunctions host, Catalog catalog, Rights rights)
{
    public IEnumerable<string> Names => BuiltInFunctions.Names.Concat(catalog.Aliases.Keys).Concat(host.Names.Where(rights.MayCall));

    public ScalarFunction? FindScalar(string name) => Find(name, host.Scalars) ?? BuiltInFunctions.Find(TargetOf(name));

    public CustomAggregate? FindAggregate(string name) => Find(name, host.Aggregates);

    public TableFunction? FindTable(string name) => host.Tables.GetValueOrDefault(TargetOf(name)) is { NeedsDba: true } function
        && !rights.IsAdmin
        ? throw SqlError.AccessDenied.With($"Access is denied: {function.Name} needs the DBA role, which {rights.Name} lacks.")
        : Find(name, host.Tables) ?? BuiltInFunctions.FindTable(TargetOf(name));

    private T? Find<T>(string name, Dictionary<string, T> registered)
        where T : class
    {
        var target = TargetOf(name);
        return !registered.TryGetValue(target, out var function) || rights.MayCall(target)
            ? function
            : throw SqlError.AccessDenied.With($"Access is denied: {rights.Name} has not been granted ALL ON CLASS \"{target}\".");
    }

    private string TargetOf(string name)
    {
        if (!catalog.Aliases.TryGetValue(name, out var target))
        {
            return name;
        }

        return host.Has(target) || BuiltInFunctions.Find(target) is not null
            ? target
            : throw SqlError.HandlerNotRegistered.With(
                $"{name} is an alias for \"{target}\", which the application has not registered with AddFunction.");
    }
}
