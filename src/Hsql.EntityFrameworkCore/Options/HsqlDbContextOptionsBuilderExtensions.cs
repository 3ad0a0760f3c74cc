using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;
using Hsql.EntityFrameworkCore;
using Hsql.EntityFrameworkCore.Options;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Points a context at an Hsql database.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "Every EF Core provider has these overloads, and they differ in a required type.")]
[SuppressMessage("ApiDesign", "RS0027", Justification = "As above.")]
public static class HsqlDbContextOptionsBuilderExtensions
{
    /// <summary>Uses the data source that <c>AddHsql</c> registered, or a connection or connection string that is set later.</summary>
    public static DbContextOptionsBuilder UseHsql(
        this DbContextOptionsBuilder builder, Action<HsqlDbContextOptionsBuilder>? configure = null) =>
        Use(builder, extension => extension, configure);

    /// <summary>Uses the database of a connection string, such as <c>Data Source=file:shop</c>.</summary>
    public static DbContextOptionsBuilder UseHsql(
        this DbContextOptionsBuilder builder, string? connectionString, Action<HsqlDbContextOptionsBuilder>? configure = null) =>
        Use(builder, extension => extension.WithDataSource(null).WithConnection(null).WithConnectionString(connectionString), configure);

    /// <summary>Uses a connection, which the caller disposes. If it is closed, the context opens and closes it as needed.</summary>
    public static DbContextOptionsBuilder UseHsql(
        this DbContextOptionsBuilder builder, DbConnection connection, Action<HsqlDbContextOptionsBuilder>? configure = null) =>
        builder.UseHsql(connection, contextOwnsConnection: false, configure);

    /// <summary>Uses a connection, and says whether the context disposes it.</summary>
    public static DbContextOptionsBuilder UseHsql(
        this DbContextOptionsBuilder builder,
        DbConnection connection,
        bool contextOwnsConnection,
        Action<HsqlDbContextOptionsBuilder>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(connection);
        return Use(
            builder,
            extension => extension.WithDataSource(null).WithConnectionString(null).WithConnection(connection, contextOwnsConnection),
            configure);
    }

    /// <summary>Uses a data source, which the caller disposes.</summary>
    public static DbContextOptionsBuilder UseHsql(
        this DbContextOptionsBuilder builder, HsqlDataSource dataSource, Action<HsqlDbContextOptionsBuilder>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        return Use(builder, extension => extension.WithDataSource(dataSource).WithConnection(null).WithConnectionString(null), configure);
    }

    /// <inheritdoc cref="UseHsql(DbContextOptionsBuilder, Action{HsqlDbContextOptionsBuilder})"/>
    public static DbContextOptionsBuilder<TContext> UseHsql<TContext>(
        this DbContextOptionsBuilder<TContext> builder, Action<HsqlDbContextOptionsBuilder>? configure = null)
        where TContext : DbContext =>
        (DbContextOptionsBuilder<TContext>)((DbContextOptionsBuilder)builder).UseHsql(configure);

    /// <inheritdoc cref="UseHsql(DbContextOptionsBuilder, string, Action{HsqlDbContextOptionsBuilder})"/>
    public static DbContextOptionsBuilder<TContext> UseHsql<TContext>(
        this DbContextOptionsBuilder<TContext> builder, string? connectionString, Action<HsqlDbContextOptionsBuilder>? configure = null)
        where TContext : DbContext =>
        (DbContextOptionsBuilder<TContext>)((DbContextOptionsBuilder)builder).UseHsql(connectionString, configure);

    /// <inheritdoc cref="UseHsql(DbContextOptionsBuilder, DbConnection, Action{HsqlDbContextOptionsBuilder})"/>
    public static DbContextOptionsBuilder<TContext> UseHsql<TContext>(
        this DbContextOptionsBuilder<TContext> builder, DbConnection connection, Action<HsqlDbContextOptionsBuilder>? configure = null)
        where TContext : DbContext =>
        (DbContextOptionsBuilder<TContext>)((DbContextOptionsBuilder)builder).UseHsql(connection, configure);

    /// <inheritdoc cref="UseHsql(DbContextOptionsBuilder, DbConnection, bool, Action{HsqlDbContextOptionsBuilder})"/>
    public static DbContextOptionsBuilder<TContext> UseHsql<TContext>(
        this DbContextOptionsBuilder<TContext> builder,
        DbConnection connection,
        bool contextOwnsConnection,
        Action<HsqlDbContextOptionsBuilder>? configure = null)
        where TContext : DbContext =>
        (DbContextOptionsBuilder<TContext>)((DbContextOptionsBuilder)builder).UseHsql(connection, contextOwnsConnection, configure);

    /// <inheritdoc cref="UseHsql(DbContextOptionsBuilder, HsqlDataSource, Action{HsqlDbContextOptionsBuilder})"/>
    public static DbContextOptionsBuilder<TContext> UseHsql<TContext>(
        this DbContextOptionsBuilder<TContext> builder, HsqlDataSource dataSource, Action<HsqlDbContextOptionsBuilder>? configure = null)
        where TContext : DbContext =>
        (DbContextOptionsBuilder<TContext>)((DbContextOptionsBuilder)builder).UseHsql(dataSource, configure);

    private static DbContextOptionsBuilder Use(
        DbContextOptionsBuilder builder,
        Func<HsqlOptionsExtension, RelationalOptionsExtension> change,
        Action<HsqlDbContextOptionsBuilder>? configure)
    {
        ArgumentNullException.ThrowIfNull(builder);
        IDbContextOptionsBuilderInfrastructure options = builder;
        options.AddOrUpdateExtension((HsqlOptionsExtension)change(builder.Options.FindExtension<HsqlOptionsExtension>() ?? new()));
        options.AddOrUpdateExtension(
            RelationalOptionsExtension.WithDefaultWarningConfiguration(builder.Options.FindExtension<CoreOptionsExtension>() ?? new()));
        configure?.Invoke(new(builder));
        return builder;
    }
}
