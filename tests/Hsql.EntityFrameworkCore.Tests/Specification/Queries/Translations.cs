using Microsoft.EntityFrameworkCore.Query.Translations;
using Microsoft.EntityFrameworkCore.Query.Translations.Operators;
using Microsoft.EntityFrameworkCore.Query.Translations.Temporal;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

public sealed class BasicTypes : BasicTypesQueryFixtureBase, ITestSqlLoggerFactory
{
    public TestSqlLoggerFactory TestSqlLoggerFactory => (TestSqlLoggerFactory)ListLoggerFactory;

    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class TranslationsByteArray(BasicTypes fixture) : ByteArrayTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsEnums(BasicTypes fixture) : EnumTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsGuid(BasicTypes fixture) : GuidTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsMath(BasicTypes fixture) : MathTranslationsTestBase<BasicTypes>(fixture);

[Skip("Hsql does not translate ToString of a double or date, whose text depends on the culture.", nameof(Convert_ToString))]
public sealed class TranslationsMiscellaneous(BasicTypes fixture) : MiscellaneousTranslationsRelationalTestBase<BasicTypes>(fixture);

[Skip(
    Reasons.HsqlTranslates,
    nameof(StartsWith_with_StringComparison_Ordinal),
    nameof(StartsWith_with_StringComparison_OrdinalIgnoreCase),
    nameof(EndsWith_with_StringComparison_Ordinal),
    nameof(EndsWith_with_StringComparison_OrdinalIgnoreCase),
    nameof(Contains_with_StringComparison_Ordinal),
    nameof(Contains_with_StringComparison_OrdinalIgnoreCase),
    nameof(Equals_with_Ordinal),
    nameof(Equals_with_OrdinalIgnoreCase),
    nameof(Static_Equals_with_Ordinal),
    nameof(Static_Equals_with_OrdinalIgnoreCase))]
public sealed class TranslationsString(BasicTypes fixture) : StringTranslationsRelationalTestBase<BasicTypes>(fixture);

public sealed class TranslationsArithmeticOperator(BasicTypes fixture) : ArithmeticOperatorTranslationsTestBase<BasicTypes>(fixture);

[Skip("Hsql does not translate shifts.", nameof(Left_shift), nameof(Right_shift))]
public sealed class TranslationsBitwiseOperator(BasicTypes fixture) : BitwiseOperatorTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsComparisonOperator(BasicTypes fixture) : ComparisonOperatorTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsLogicalOperator(BasicTypes fixture) : LogicalOperatorTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsMiscellaneousOperator(BasicTypes fixture) : MiscellaneousOperatorTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsDateOnly(BasicTypes fixture) : DateOnlyTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsDateTime(BasicTypes fixture) : DateTimeTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsDateTimeOffset(BasicTypes fixture) : DateTimeOffsetTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsTimeOnly(BasicTypes fixture) : TimeOnlyTranslationsTestBase<BasicTypes>(fixture);

public sealed class TranslationsTimeSpan(BasicTypes fixture) : TimeSpanTranslationsTestBase<BasicTypes>(fixture);
