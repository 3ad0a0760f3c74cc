using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Trigonometry, powers, signs, remainders and bits.</summary>
internal static class MathFunctions
{
    public static void AddTo(FunctionTable table)
    {
        AddUnary(table, "ACOS", Math.Acos);
        AddUnary(table, "ASIN", Math.Asin);
        AddUnary(table, "ATAN", Math.Atan);
        AddUnary(table, "COS", Math.Cos);
        AddUnary(table, "COT", angle => 1 / Math.Tan(angle));
        AddUnary(table, "DEGREES", angle => angle * (180 / Math.PI));
        AddUnary(table, "EXP", Math.Exp);
        AddUnary(table, "LOG", Math.Log);
        AddUnary(table, "LOG10", Math.Log10);
        AddUnary(table, "LOG2", Math.Log2);
        AddUnary(table, "RADIANS", angle => angle * (Math.PI / 180));
        AddUnary(table, "SIN", Math.Sin);
        AddUnary(table, "SQRT", Math.Sqrt);
        AddUnary(table, "TAN", Math.Tan);
        AddUnary(table, "ACOSH", Math.Acosh);
        AddUnary(table, "ASINH", Math.Asinh);
        AddUnary(table, "ATANH", Math.Atanh);
        AddUnary(table, "CBRT", Math.Cbrt);
        AddUnary(table, "COSH", Math.Cosh);
        AddUnary(table, "SINH", Math.Sinh);
        AddUnary(table, "TANH", Math.Tanh);
        AddBinary(table, "ATAN2", Math.Atan2);
        AddBinary(table, "POWER", Math.Pow);
        table.Alias("LOG", "LN");
        table.Add("PI", [], SqlType.Double, (_, _) => SqlValue.From(Math.PI));
        table.Add(
            "RAND",
            types => FunctionTable.Match(types, new([SqlType.Integer], SqlType.Double, Rand) { AcceptsNull = true }, optional: 1),
            Volatility.Volatile);
        table.Add("ABS", types => OfNumber(types, number => new([number], number, Abs) { BatchBody = BatchForms.Abs }));
        table.Add("SIGN", types => OfNumber(types, number => new([number], SqlType.Integer, (args, _) => SqlValue.From(Sign(args[0])))));
        table.Add("MOD", ResolveModulo);
        AddBitwise(table, "BITAND", (left, right) => left & right);
        AddBitwise(table, "BITOR", (left, right) => left | right);
        AddBitwise(table, "BITXOR", (left, right) => left ^ right);
    }

    public static void AddUnary(FunctionTable table, string name, Func<double, double> compute) => table.Add(
        name, [SqlType.Double], SqlType.Double, (args, _) => SqlValue.From(compute(args[0].AsDouble)), BatchForms.OfDouble(compute));

    public static void AddBinary(FunctionTable table, string name, Func<double, double, double> compute) => table.Add(
        name, [SqlType.Double, SqlType.Double], SqlType.Double, (args, _) => SqlValue.From(compute(args[0].AsDouble, args[1].AsDouble)));

    /// <summary>Resolves a function that works in the type of its first argument: INTEGER at least, and DOUBLE for text.</summary>
    public static FunctionOverload? OfNumber(IReadOnlyList<SqlType> types, Func<SqlType, FunctionOverload> overload, int optional = 0) =>
        types.Count == 0 ? null : FunctionTable.Match(types, overload(WorkingType(types[0])), optional);

    private static SqlType WorkingType(SqlType type) => type.Kind switch
    {
        <= SqlKind.Integer => SqlType.Integer,
        SqlKind.BigInt => SqlType.BigInt,
        SqlKind.Decimal => SqlTypes.Common(type, SqlType.Integer)!,
        _ => SqlType.Double,
    };

    private static SqlValue Rand(ReadOnlySpan<SqlValue> args, IFunctionContext? context) =>
        SqlValue.From((args is [{ IsNull: false } seed] ? new Random((int)seed.Bits) : Random.Shared).NextDouble());

    private static SqlValue Abs(ReadOnlySpan<SqlValue> args, IFunctionContext? context) => args[0].Kind == SqlKind.Double
        ? SqlValue.From(Math.Abs(args[0].AsDouble))
        : Sign(args[0]) < 0 ? SqlArithmetic.Negate(args[0]) : args[0];

    private static int Sign(in SqlValue number) => number.Kind == SqlKind.Double
        ? (number.AsDouble > 0 ? 1 : 0) - (number.AsDouble < 0 ? 1 : 0)
        : number.Reference is null ? Math.Sign(number.Bits) : number.Unscaled.Sign;

    private static FunctionOverload? ResolveModulo(IReadOnlyList<SqlType> types) =>
        types is [var left, var right] && SqlArithmetic.ResultType(ArithmeticOperator.Modulo, left, right) is { } type
            ? new([type, type], type, (args, _) => SqlArithmetic.Apply(ArithmeticOperator.Modulo, args[0], args[1], type))
            {
                BatchBody = BatchForms.Modulo(type),
            }
            : null;

    private static void AddBitwise(FunctionTable table, string name, Func<long, long, long> combine) => table.Add(name, types =>
    {
        var type = types.All(argument => argument.Kind <= SqlKind.Integer) ? SqlType.Integer : SqlType.BigInt;
        return FunctionTable.Match(types, new([type, type], type, (args, _) => new(type.Kind, combine(args[0].Bits, args[1].Bits)))
        {
            BatchBody = BatchForms.OfBits(combine),
        });
    });
}
