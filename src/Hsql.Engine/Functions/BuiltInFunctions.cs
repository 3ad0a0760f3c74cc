using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>The scalar functions that every database has.</summary>
internal static class BuiltInFunctions
{
    private static readonly Dictionary<string, ScalarFunction> ByName = Collect();

    /// <summary>The SQL names, in upper case.</summary>
    public static IEnumerable<string> Names => ByName.Keys;

    /// <summary>Finds a function by its SQL name in upper case, or by the name of its Java method in HSQLDB 1.8.</summary>
    public static ScalarFunction? Find(string name) => ByName.GetValueOrDefault(name) ?? JavaFunctions.Find(name, ByName);

    private static Dictionary<string, ScalarFunction> Collect()
    {
        var table = new FunctionTable();
        MathFunctions.AddTo(table);
        RoundingFunctions.AddTo(table);
        ExtremeFunctions.AddTo(table);
        TextFunctions.AddTo(table);
        SubstringFunctions.AddTo(table);
        TextCodeFunctions.AddTo(table);
        DateFieldFunctions.AddTo(table);
        DateFunctions.AddTo(table);
        SessionFunctions.AddTo(table);
        DotNetFunctions.AddTo(table);
        return table.ByName;
    }
}
