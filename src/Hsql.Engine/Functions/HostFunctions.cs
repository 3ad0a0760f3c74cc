using Hsql.Functions;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Functions;

/// <summary>The functions that the host registered, by name in any case. Of two with one signature, the later counts.</summary>
internal sealed class HostFunctions
{
    private const int NarrowingCost = 10;
    private const int ConversionCost = 100;

    /// <summary>None at all.</summary>
    public HostFunctions()
    {
    }

    public HostFunctions(IServiceProvider services)
    {
        foreach (var overloads in services.GetServices<FunctionRegistration>().GroupBy(added => added.Name.ToUpperInvariant()))
        {
            var latestFirst = overloads.Reverse().Select(added => added.Overload).ToArray();
            Scalars[overloads.Key] = new ScalarFunction(overloads.Key, types => Resolve(latestFirst, types))
            {
                Volatility = overloads.Max(added => added.Volatility),
            };
        }

        foreach (var aggregate in services.GetServices<CustomAggregate>())
        {
            Aggregates[aggregate.Name] = aggregate;
        }

        foreach (var table in services.GetServices<TableFunction>())
        {
            Tables[table.Name] = table;
        }
    }

    public Dictionary<string, ScalarFunction> Scalars { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, CustomAggregate> Aggregates { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, TableFunction> Tables { get; } = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Names => Scalars.Keys.Concat(Aggregates.Keys).Concat(Tables.Keys);

    public bool Has(string name) => Scalars.ContainsKey(name) || Aggregates.ContainsKey(name) || Tables.ContainsKey(name);

    private static FunctionOverload? Resolve(FunctionOverload[] overloads, IReadOnlyList<SqlType> types) => overloads
        .Where(overload => FunctionTable.Match(types, overload) is not null)
        .MinBy(overload => types.Zip(overload.Parameters, (argument, parameter) => Cost(argument.Kind, parameter.Kind)).Sum());

    // The kinds of numbers, and those of dates and times, are each numbered from narrow to wide.
    private static int Cost(SqlKind argument, SqlKind parameter) => argument switch
    {
        _ when argument == parameter || argument == SqlKind.Null => 0,
        _ when (argument.IsNumber() && parameter.IsNumber()) || (argument.IsDateTime() && parameter.IsDateTime()) =>
            parameter > argument ? parameter - argument : NarrowingCost + (argument - parameter),
        _ => ConversionCost,
    };
}
