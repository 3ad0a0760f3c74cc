using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Hsql.Ado;

/// <summary>Writes an adapter's INSERT, UPDATE and DELETE commands from its query of one table.</summary>
public sealed class HsqlCommandBuilder : DbCommandBuilder
{
    private const string Quote = "\"";

    /// <summary>Makes a builder with no adapter.</summary>
    public HsqlCommandBuilder()
    {
    }

    /// <summary>Makes a builder that supplies the commands an adapter lacks.</summary>
    public HsqlCommandBuilder(HsqlDataAdapter? adapter) => DataAdapter = adapter;

    /// <summary>Always a double quote.</summary>
    [AllowNull]
    public override string QuotePrefix { get => Quote; set => RequireQuote(value); }

    /// <inheritdoc cref="QuotePrefix"/>
    [AllowNull]
    public override string QuoteSuffix { get => Quote; set => RequireQuote(value); }

    /// <inheritdoc/>
    public override string QuoteIdentifier(string unquotedIdentifier) => SqlText.Delimit(unquotedIdentifier);

    /// <inheritdoc/>
    public override string UnquoteIdentifier(string quotedIdentifier) => Identifiers.Unquote(quotedIdentifier);

    /// <summary>Sets the type where the .NET value does not tell it: a DateTime may be a DATE, and a TimeSpan a TIME.</summary>
    protected override void ApplyParameterInfo(DbParameter parameter, DataRow row, StatementType statementType, bool whereClause)
    {
        if ((DbType)row[SchemaTableColumn.ProviderType] is (DbType.Date or DbType.Time) and var type)
        {
            parameter.DbType = type;
        }
    }

    /// <inheritdoc/>
    protected override string GetParameterName(int parameterOrdinal) =>
        string.Create(CultureInfo.InvariantCulture, $"@p{parameterOrdinal}");

    /// <inheritdoc/>
    protected override string GetParameterName(string parameterName) => $"@{parameterName}";

    /// <inheritdoc/>
    protected override string GetParameterPlaceholder(int parameterOrdinal) => GetParameterName(parameterOrdinal);

    /// <inheritdoc/>
    protected override void SetRowUpdatingHandler(DbDataAdapter adapter)
    {
        // The base class calls this for the adapter it is leaving, and then for the new one.
        if (adapter == DataAdapter)
        {
            ((HsqlDataAdapter)adapter).RowUpdating -= OnRowUpdating;
        }
        else
        {
            ((HsqlDataAdapter)adapter).RowUpdating += OnRowUpdating;
        }
    }

    private static void RequireQuote(string? value)
    {
        if (value != Quote)
        {
            throw new ArgumentException("Hsql quotes names with double quotes only.", nameof(value));
        }
    }

    private void OnRowUpdating(object? sender, RowUpdatingEventArgs update) => RowUpdatingHandler(update);
}
