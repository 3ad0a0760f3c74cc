using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>GREATEST and LEAST.</summary>
internal static class ExtremeFunctions
{
    public static void AddTo(FunctionTable table)
    {
        table.Add("GREATEST", types => Resolve(types, direction: 1));
        table.Add("LEAST", types => Resolve(types, direction: -1));
    }

    private static FunctionOverload? Resolve(IReadOnlyList<SqlType> types, int direction)
    {
        if (Unify(types, SqlTypes.Common) is not { } result || Unify(types, SqlTypes.ForComparison) is not { } compared)
        {
            return null;
        }

        return new([.. types.Select(_ => result)], result, (args, _) =>
        {
            var best = args[0];
            foreach (var candidate in args[1..])
            {
                best = Math.Sign(SqlOrder.Compare(candidate, best, compared.Collation)) == direction ? candidate : best;
            }

            return best;
        });
    }

    private static SqlType? Unify(IReadOnlyList<SqlType> types, Func<SqlType, SqlType, SqlType?> combine) =>
        types.Skip(1).Aggregate(types.Count > 0 ? types[0] : null, (unified, next) => unified is null ? null : combine(unified, next));
}
