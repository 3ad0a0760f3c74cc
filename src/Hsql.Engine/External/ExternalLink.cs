using Hsql.Planner.Catalog;
using Hsql.Storage;

namespace Hsql.Engine.External;

/// <summary>Where the rows of a table in an external store are.</summary>
/// <param name="Store">The store.</param>
/// <param name="Table">The store's table.</param>
/// <param name="Location">What the store finds it by.</param>
/// <param name="IsOwned">Whether this database made it, and drops it there too.</param>
internal sealed record ExternalLink(IExternalStore Store, IExternalTable Table, string Location, bool IsOwned) : IPlannerSource
{
    public string Explain(ScanRequest request) => Table.Explain(request);
}
