using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Hsql.EntityFrameworkCore.Options;

/// <summary>EF Core caches its events' definitions here. The provider has no events of its own.</summary>
internal sealed class HsqlLoggingDefinitions : RelationalLoggingDefinitions;
