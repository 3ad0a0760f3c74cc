using Microsoft.EntityFrameworkCore.Query;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

internal sealed class HsqlMemberTranslators : RelationalMemberTranslatorProvider
{
    public HsqlMemberTranslators(RelationalMemberTranslatorProviderDependencies dependencies)
        : base(dependencies) =>
        AddTranslators(
            [new StringTranslator(dependencies.SqlExpressionFactory), new TimeMemberTranslator(dependencies.SqlExpressionFactory)]);
}

internal sealed class HsqlMethodTranslators : RelationalMethodCallTranslatorProvider
{
    public HsqlMethodTranslators(RelationalMethodCallTranslatorProviderDependencies dependencies)
        : base(dependencies)
    {
        var sql = dependencies.SqlExpressionFactory;
        AddTranslators(
            [new StringTranslator(sql), new MathTranslator(sql), new TimeMethodTranslator(sql), new BytesTranslator(sql),
                new Conversions(sql)]);
    }
}

internal sealed class HsqlAggregateTranslators : RelationalAggregateMethodCallTranslatorProvider
{
    public HsqlAggregateTranslators(RelationalAggregateMethodCallTranslatorProviderDependencies dependencies)
        : base(dependencies) => AddTranslators([new AggregateTranslator(dependencies.SqlExpressionFactory)]);
}
