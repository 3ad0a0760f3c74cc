using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Hsql.EntityFrameworkCore.Storage;

/// <summary>The SQL that creates each model's tables. Working it out takes longer than running it, and tests run it often.</summary>
internal sealed class CreationScripts
{
    private readonly ConditionalWeakTable<IModel, (string Text, bool SuppressesTransaction)[]> _byModel = [];

    /// <summary>A command belongs to one context, so each gets new ones.</summary>
    public IReadOnlyList<MigrationCommand> For(
        IModel model, Func<IReadOnlyList<MigrationCommand>> generate, MigrationsSqlGeneratorDependencies dependencies)
    {
        var script = _byModel.GetValue(model, _ => [.. generate().Select(step => (step.CommandText, step.TransactionSuppressed))]);
        return Array.ConvertAll(script, step => new MigrationCommand(
            dependencies.CommandBuilderFactory.Create().Append(step.Text).Build(),
            dependencies.CurrentContext.Context,
            dependencies.Logger,
            step.SuppressesTransaction));
    }
}
