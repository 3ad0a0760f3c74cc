using System.ComponentModel;
using Hsql.Ado;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.EntityFrameworkCore.Options;

/// <summary>What <c>UseHsql</c> adds to a context's options. It is public because EF Core's builder names it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HsqlOptionsExtension : RelationalOptionsExtension
{
    private ExtensionInfo? _info;

    /// <summary>Makes options that name no database.</summary>
    public HsqlOptionsExtension()
    {
    }

    private HsqlOptionsExtension(HsqlOptionsExtension original)
        : base(original) => DataSource = original.DataSource;

    /// <inheritdoc/>
    public override DbContextOptionsExtensionInfo Info => _info ??= new(this);

    internal HsqlDataSource? DataSource { get; private init; }

    /// <inheritdoc/>
    public override void ApplyServices(IServiceCollection services) => services.AddEntityFrameworkHsql();

    internal HsqlOptionsExtension WithDataSource(HsqlDataSource? dataSource) => new(this) { DataSource = dataSource };

    /// <inheritdoc/>
    protected override RelationalOptionsExtension Clone() => new HsqlOptionsExtension(this);

    // No option changes a service, so all contexts share one service provider, however many databases they use.
    private sealed class ExtensionInfo(HsqlOptionsExtension extension) : RelationalExtensionInfo(extension)
    {
        public override bool ShouldUseSameServiceProvider(DbContextOptionsExtensionInfo other) => other is ExtensionInfo;

        public override void PopulateDebugInfo(IDictionary<string, string> debugInfo) => debugInfo["Hsql"] = "1";
    }
}
