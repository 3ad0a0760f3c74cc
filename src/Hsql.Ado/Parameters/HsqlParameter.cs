using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Ado;

/// <summary>The value of a <c>?</c> or <c>@name</c>. Both null and <see cref="DBNull"/> are NULL.</summary>
public class HsqlParameter : DbParameter
{
    private DbType? _dbType;

    /// <summary>Makes a parameter with no name or value.</summary>
    public HsqlParameter()
    {
    }

    /// <summary>Makes a parameter with a value.</summary>
    public HsqlParameter(string? parameterName, object? value)
    {
        ParameterName = parameterName;
        Value = value;
    }

    /// <summary>Makes a parameter whose values are converted to a type.</summary>
    public HsqlParameter(string? parameterName, DbType dbType)
    {
        ParameterName = parameterName;
        DbType = dbType;
    }

    /// <summary>The name, with or without its <c>@</c>. Case does not matter.</summary>
    [AllowNull]
    public sealed override string ParameterName
    {
        get;
        set
        {
            field = value ?? "";
            BareName = WithoutPrefix(field);
        }
    } = "";

    /// <inheritdoc/>
    public override object? Value { get; set; }

    /// <summary>The type that the value is converted to. Until it is set, it follows the value.</summary>
    public sealed override DbType DbType
    {
        get => _dbType ?? InferDbType();
        set => _dbType = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "No such DbType.");
    }

    /// <summary>Always Input: results come back as rows.</summary>
    public sealed override ParameterDirection Direction
    {
        get => ParameterDirection.Input;
        set
        {
            if (value != ParameterDirection.Input)
            {
                throw new ArgumentException($"Hsql has no {value} parameters. Select the value instead.", nameof(value));
            }
        }
    }

    /// <inheritdoc/>
    public sealed override bool IsNullable { get; set; }

    /// <summary>Kept for the caller. A value is never cut to it.</summary>
    public sealed override int Size { get; set; }

    /// <summary>Kept for the caller. A value is never rounded to it.</summary>
    public sealed override byte Precision { get; set; }

    /// <inheritdoc cref="Precision"/>
    public sealed override byte Scale { get; set; }

    /// <inheritdoc/>
    [AllowNull]
    public sealed override string SourceColumn { get; set => field = value ?? ""; } = "";

    /// <inheritdoc/>
    public sealed override bool SourceColumnNullMapping { get; set; }

    /// <inheritdoc/>
    public sealed override DataRowVersion SourceVersion { get; set; } = DataRowVersion.Current;

    internal string BareName { get; private set; } = "";

    /// <inheritdoc/>
    public sealed override void ResetDbType() => _dbType = null;

    internal static string WithoutPrefix(string name) => name is ['@' or ':' or '$' or '?', ..] ? name[1..] : name;

    internal SqlValue ToSqlValue()
    {
        try
        {
            return _dbType is { } type ? DbTypes.Convert(Unconverted(), type) : Unconverted();
        }
        catch (HsqlException error) when (BareName.Length > 0)
        {
            throw error.Error.With($"Parameter @{BareName}: {error.Message}", error);
        }
    }

    private protected virtual SqlValue Unconverted() => ClrValues.FromObject(Value);

    private DbType InferDbType()
    {
        try
        {
            return DbTypes.Of(Unconverted().Kind);
        }
        catch (HsqlException)
        {
            return DbType.Object;
        }
    }
}
