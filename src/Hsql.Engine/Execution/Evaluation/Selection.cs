using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>Kernels that narrow a list of rows. Each row is written and then perhaps kept, so no branch depends on the data.</summary>
internal static class Selection
{
    private interface ITest<T>
    {
        static abstract bool Holds(T value, T constant);
    }

    public static Span<int> WithoutNulls(ColumnVector values, Span<int> rows) =>
        values.MayHaveNulls ? rows[..ByNullness(values, wantsNull: false, rows)] : rows;

    [MethodImpl(Kernel.Options)]
    public static int ByNullness(ColumnVector values, bool wantsNull, Span<int> rows)
    {
        var nulls = values.Nulls;
        var kept = 0;
        foreach (var row in rows)
        {
            rows[kept] = row;
            kept += Unsafe.BitCast<bool, byte>(nulls[row] == wantsNull);
        }

        return kept;
    }

    /// <summary>Compares with a constant that is not NaN. "Greater" is "not less or equal", which puts NaN highest.</summary>
    public static int Compare<T>(ComparisonOperator op, ReadOnlySpan<T> values, T constant, Span<int> rows)
        where T : IComparisonOperators<T, T, bool> => op switch
        {
            ComparisonOperator.Equal or ComparisonOperator.NotEqual =>
                Keep<T, Equal<T>>(values, constant, op == ComparisonOperator.NotEqual, rows),
            ComparisonOperator.Less or ComparisonOperator.GreaterOrEqual =>
                Keep<T, Less<T>>(values, constant, op == ComparisonOperator.GreaterOrEqual, rows),
            _ => Keep<T, LessOrEqual<T>>(values, constant, op == ComparisonOperator.Greater, rows),
        };

    [MethodImpl(Kernel.Options)]
    private static int Keep<T, TTest>(ReadOnlySpan<T> values, T constant, bool negates, Span<int> rows)
        where TTest : ITest<T>
    {
        int flip = Unsafe.BitCast<bool, byte>(negates);
        var kept = 0;
        foreach (var row in rows)
        {
            rows[kept] = row;
            kept += Unsafe.BitCast<bool, byte>(TTest.Holds(values[row], constant)) ^ flip;
        }

        return kept;
    }

    private readonly struct Equal<T> : ITest<T>
        where T : IComparisonOperators<T, T, bool>
    {
        public static bool Holds(T value, T constant) => value == constant;
    }

    private readonly struct Less<T> : ITest<T>
        where T : IComparisonOperators<T, T, bool>
    {
        public static bool Holds(T value, T constant) => value < constant;
    }

    private readonly struct LessOrEqual<T> : ITest<T>
        where T : IComparisonOperators<T, T, bool>
    {
        public static bool Holds(T value, T constant) => value <= constant;
    }
}
