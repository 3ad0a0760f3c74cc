using System.Diagnostics.CodeAnalysis;
using Hsql.Planner;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql;

/// <summary>Adds rewrite rules to an engine. They run in the order of these calls.</summary>
public static class RewriteRuleBuilderExtensions
{
    /// <summary>Adds a rule.</summary>
    public static HsqlBuilder AddRewriteRule(this HsqlBuilder builder, IRewriteRule rule)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(rule);
        builder.Services.AddSingleton(rule);
        return builder;
    }

    /// <summary>Adds a rule, whose constructor may take services.</summary>
    public static HsqlBuilder AddRewriteRule<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] TRule>(
        this HsqlBuilder builder)
        where TRule : class, IRewriteRule
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.AddSingleton<IRewriteRule, TRule>();
        return builder;
    }
}
