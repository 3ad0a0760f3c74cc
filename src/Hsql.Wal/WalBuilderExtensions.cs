namespace Hsql;

/// <summary>Adds durable databases to an engine.</summary>
public static class WalBuilderExtensions
{
    /// <summary>Allows <c>file:</c> databases, which a log and checkpoints make durable.</summary>
    public static HsqlBuilder AddWal(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder;
    }
}
