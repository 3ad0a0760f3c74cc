using System.Reflection;
using Hsql.Ado;

namespace Hsql.Functions;

/// <summary>The name and parameters of a host's delegate, as SQL sees them.</summary>
internal sealed class HostSignature
{
    private readonly int[] _neverNull;

    public HostSignature(string name, Delegate function, Type[] parameters)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(function);
        Name = name;
        Parameters = Array.ConvertAll(parameters, SqlTypeOf);
        _neverNull = [.. Enumerable.Range(0, parameters.Length).Where(i => !TakesNull(function, parameters[i], parameters.Length - i))];
    }

    public string Name { get; }

    public SqlType[] Parameters { get; }

    public static SqlType SqlTypeOf(Type type) =>
        ClrWriter.SqlTypeOf(type) ?? throw new ArgumentException($"The .NET type {type} has no SQL type.");

    /// <summary>A value as the kind that <see cref="SqlTypeOf"/> promised for its type.</summary>
    public static SqlValue ToResult<T>(T value, SqlKind kind) => SqlConvert.To(ClrWriter.Write(value), kind);

    /// <summary>Whether every NULL argument has a parameter that can hold it.</summary>
    public bool Accepts(ReadOnlySpan<SqlValue> arguments)
    {
        foreach (var position in _neverNull)
        {
            if (arguments[position].IsNull)
            {
                return false;
            }
        }

        return true;
    }

    public HsqlException Failed(Exception cause) =>
        SqlError.FunctionFailed.With($"Function {Name} failed with {cause.GetType().Name}: {cause.Message}", cause);

    // Only the method's annotations tell string from string?. They count from the end, since a delegate may hold the first argument.
    private static bool TakesNull(Delegate function, Type parameter, int fromEnd)
    {
        if (parameter.IsValueType)
        {
            return Nullable.GetUnderlyingType(parameter) is not null;
        }

        var declared = function.Method.GetParameters();
        return fromEnd <= declared.Length
            && (function.Method.DeclaringType is null
                || new NullabilityInfoContext().Create(declared[^fromEnd]).WriteState != NullabilityState.NotNull);
    }
}
