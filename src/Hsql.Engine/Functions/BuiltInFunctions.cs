using Hsql.Engine.Functions.Json;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>The functions that every database has.</summary>
internal static class BuiltInFunctions
{
    private static readonly Dictionary<string, ScalarFunction> ByName = Collect();

    /// <summary>The SQL names, in upper case.</summary>
    public static IEnumerable<string> Names => ByName.Keys.Append(JsonFunctions.Elements.Name);

    /// <summary>Finds a function by its SQL name in upper case, or by the name of its Java method in HSQLDB 1.8.</summary>
    public static ScalarFunction? Find(string name) => ByName.GetValueOrDefault(name) ?? JavaFunctions.Find(name, ByName);

    public static TableFunction? FindTable(string name) => name == JsonFunctions.Elements.Name ? JsonFunctions.Elements : null;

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
        JsonFunctions.AddTo(table);
        return table.ByName;
    }
}
