namespace Hsql.Ado;

/// <summary>A parameter whose value is not boxed, for commands that run many times.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed class HsqlParameter<T> : HsqlParameter
{
    private bool _isNull;

    /// <summary>Makes a parameter with no name, holding the default of its type.</summary>
    public HsqlParameter()
    {
    }

    /// <summary>Makes a parameter with a value.</summary>
    public HsqlParameter(string? parameterName, T value)
    {
        ParameterName = parameterName;
        TypedValue = value;
    }

    /// <summary>The value.</summary>
    public T? TypedValue
    {
        get;
        set
        {
            field = value;
            _isNull = false;
        }
    }

    /// <summary>The value, boxed. It takes a <typeparamref name="T"/>, null or <see cref="DBNull"/>.</summary>
    public override object? Value
    {
        get => _isNull ? DBNull.Value : TypedValue;
        set
        {
            TypedValue = value is null or DBNull ? default : (T)value;
            _isNull = value is null or DBNull;
        }
    }

    private protected override SqlValue Unconverted() => _isNull ? default : ClrValues.From(TypedValue);
}
