using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Collects functions under their names and aliases.</summary>
internal sealed class FunctionTable
{
    public Dictionary<string, ScalarFunction> ByName { get; } = new(128, StringComparer.Ordinal);

    /// <summary>The overload for a call, or null unless every argument converts to its parameter.</summary>
    /// <remarks>The last <paramref name="optional"/> parameters may be left out.</remarks>
    public static FunctionOverload? Match(IReadOnlyList<SqlType> arguments, FunctionOverload overload, int optional = 0)
    {
        var parameters = overload.Parameters;
        if (arguments.Count > parameters.Count || arguments.Count < parameters.Count - optional)
        {
            return null;
        }

        return arguments.Zip(parameters).All(pair => SqlConvert.CanConvert(pair.First.Kind, pair.Second.Kind))
            ? overload with { Parameters = [.. parameters.Take(arguments.Count)] }
            : null;
    }

    /// <summary>Adds a function with one signature.</summary>
    public void Add(string name, SqlType[] parameters, SqlType result, FunctionBody body, int optional = 0, bool acceptsNull = false) =>
        Add(name, arguments => Match(arguments, new(parameters, result, body) { AcceptsNull = acceptsNull }, optional));

    /// <summary>Adds a function with one signature and a batch form.</summary>
    public void Add(string name, SqlType[] parameters, SqlType result, FunctionBody body, BatchFunctionBody batchBody) =>
        Add(name, arguments => Match(arguments, new(parameters, result, body) { BatchBody = batchBody }));

    /// <summary>Adds a function whose signature depends on its arguments' types.</summary>
    public void Add(string name, Func<IReadOnlyList<SqlType>, FunctionOverload?> resolve, Volatility volatility = Volatility.Immutable) =>
        ByName.Add(name, new(name, resolve) { Volatility = volatility });

    /// <summary>Gives a function further names.</summary>
    public void Alias(string name, params ReadOnlySpan<string> aliases)
    {
        foreach (var alias in aliases)
        {
            ByName.Add(alias, ByName[name] with { Name = alias });
        }
    }
}
