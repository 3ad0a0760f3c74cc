using Hsql.Storage;

namespace Hsql.Planner.Catalog;

/// <summary>A table that is read by request, such as one on another server. Its indexes say only which requests are cheap.</summary>
public interface IPlannerSource
{
    /// <summary>Whether each request costs a whole scan, so that rows which a statement needs again are better kept.</summary>
    bool PrefersOneScan => false;

    /// <summary>What it would do for a request, if it tells.</summary>
    string? Explain(ScanRequest request);
}
