using System.ComponentModel;
using Hsql.EntityFrameworkCore.Metadata;
using Hsql.EntityFrameworkCore.Migrations;
using Hsql.EntityFrameworkCore.Options;
using Hsql.EntityFrameworkCore.Queries;
using Hsql.EntityFrameworkCore.Queries.Translators;
using Hsql.EntityFrameworkCore.Saving;
using Hsql.EntityFrameworkCore.Storage;
using Hsql.EntityFrameworkCore.Types;
using Hsql.EntityFrameworkCore.ValueGeneration;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;
using Microsoft.EntityFrameworkCore.ValueGeneration;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers the provider's services.</summary>
public static class HsqlEntityFrameworkServices
{
    /// <summary>Fills a container for <c>UseInternalServiceProvider</c>. An application needs only <c>UseHsql</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IServiceCollection AddEntityFrameworkHsql(this IServiceCollection services)
    {
        new EntityFrameworkRelationalServicesBuilder(services)
            .TryAdd<IDatabaseProvider, DatabaseProvider<HsqlOptionsExtension>>()
            .TryAdd<LoggingDefinitions, HsqlLoggingDefinitions>()
            .TryAdd<IRelationalTypeMappingSource, HsqlTypeMappingSource>()
            .TryAdd<ISqlGenerationHelper, HsqlSqlGenerationHelper>()
            .TryAdd<IRelationalConnection, HsqlRelationalConnection>()
            .TryAdd<IRelationalDatabaseCreator, HsqlDatabaseCreator>()
            .TryAddProviderSpecificServices(own => own.TryAddSingleton<CreationScripts, CreationScripts>())

            // The model and its migrations
            .TryAdd<IProviderConventionSetBuilder, HsqlConventionSetBuilder>()
            .TryAdd<IModelValidator, HsqlModelValidator>()
            .TryAdd<IRelationalAnnotationProvider, HsqlAnnotationProvider>()
            .TryAdd<IMigrationsAnnotationProvider, StoredNames>()
            .TryAdd<IMigrationsSqlGenerator, HsqlMigrationsSqlGenerator>()
            .TryAdd<IHistoryRepository, HsqlHistoryRepository>()

            // Saving
            .TryAdd<IUpdateSqlGenerator, HsqlUpdateSqlGenerator>()
            .TryAdd<IModificationCommandFactory, JsonModificationCommand.Factory>()
            .TryAdd<IModificationCommandBatchFactory, HsqlBatchFactory>()
            .TryAdd<IValueGeneratorSelector, HsqlValueGeneratorSelector>()
            .TryAddProviderSpecificServices(own => own.TryAddSingleton<HiLoBlocks, HiLoBlocks>())
            .TryAddProviderSpecificServices(own => own.TryAddSingleton<AscendingGuidGenerator, AscendingGuidGenerator>())

            // Queries
            .TryAdd<IQuerySqlGeneratorFactory, HsqlQuerySqlGenerator.Factory>()
            .TryAdd<IQueryableMethodTranslatingExpressionVisitorFactory, HsqlQueryableTranslator.Factory>()
            .TryAdd<IRelationalSqlTranslatingExpressionVisitorFactory, HsqlExpressionTranslator.Factory>()
            .TryAdd<IQueryTranslationPostprocessorFactory, HsqlQueryPostprocessor.Factory>()
            .TryAdd<IRelationalParameterBasedSqlProcessorFactory, HsqlParameterProcessor.Factory>()
            .TryAdd<IMemberTranslatorProvider, HsqlMemberTranslators>()
            .TryAdd<IMethodCallTranslatorProvider, HsqlMethodTranslators>()
            .TryAdd<IAggregateMethodCallTranslatorProvider, HsqlAggregateTranslators>()
            .TryAddCoreServices();
        return services;
    }
}
