using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>The Java methods that HSQLDB 1.8 databases call by name. The list is fixed: nothing is found by reflection.</summary>
internal static class JavaFunctions
{
    private const string MathClass = "java.lang.Math.";
    private const string LibraryClass = LibraryFunctions.Class;

    /// <summary>The function for a method's full name, given the functions by SQL name.</summary>
    public static ScalarFunction? Find(string name, IReadOnlyDictionary<string, ScalarFunction> bySqlName)
    {
        var sqlName = name.StartsWith(MathClass, StringComparison.Ordinal) ? SqlNameOfMath(name[MathClass.Length..])
            : name.StartsWith(LibraryClass, StringComparison.Ordinal) ? SqlNameOfLibrary(name[LibraryClass.Length..])
            : null;
        return sqlName is not null ? bySqlName[sqlName] : name.Contains('.') ? WithoutSqlNames().ByName.GetValueOrDefault(name) : null;
    }

    private static string? SqlNameOfMath(string method) => method switch
    {
        "abs" or "acos" or "asin" or "atan" or "atan2" or "ceil" or "cos" or "exp" or "floor" or "log" or "log10" or "sin" or "sqrt"
            or "tan" or "cbrt" or "cosh" or "sinh" or "tanh" => method.ToUpperInvariant(),
        "max" => "GREATEST",
        "min" => "LEAST",
        "pow" => "POWER",
        "random" => "RAND",
        "toDegrees" => "DEGREES",
        "toRadians" => "RADIANS",
        _ => null,
    };

    private static string? SqlNameOfLibrary(string method) => method switch
    {
        "abs" or "ascii" or "bitand" or "bitor" or "bitxor" or "concat" or "cot" or "curdate" or "curtime" or "database" or "datediff"
            or "dayname" or "day" or "dayofmonth" or "dayofweek" or "dayofyear" or "difference" or "hexToRaw" or "hour" or "identity"
            or "insert" or "lcase" or "left" or "length" or "locate" or "log10" or "ltrim" or "minute" or "mod" or "month" or "monthname"
            or "now" or "pi" or "position" or "quarter" or "rand" or "rawToHex" or "repeat" or "replace" or "right" or "round"
            or "roundMagic" or "rtrim" or "second" or "sign" or "soundex" or "space" or "substring" or "to_char" or "truncate" or "ucase"
            or "user" or "week" or "year" => method.ToUpperInvariant(),
        "bitLength" => "BIT_LENGTH",
        "character" => "CHAR",
        "octetLength" => "OCTET_LENGTH",
        _ => null,
    };

    private static FunctionTable WithoutSqlNames()
    {
        var table = new FunctionTable();
        MathFunctions.AddUnary(table, MathClass + "rint", Math.Round);
        MathFunctions.AddUnary(table, MathClass + "signum", number => number is > 0 or < 0 ? Math.Sign(number) : number);
        MathFunctions.AddBinary(table, MathClass + "hypot", double.Hypot);
        MathFunctions.AddBinary(table, MathClass + "IEEEremainder", Math.IEEERemainder);
        table.Add(
            MathClass + "round",
            [SqlType.Double],
            SqlType.BigInt,
            (args, _) => SqlValue.From((long)RoundingFunctions.Round(args[0].AsDouble, SqlRounding.HalfCeiling)));
        LibraryFunctions.AddTo(table);
        return table;
    }
}
