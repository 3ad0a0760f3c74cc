using System.Data.Common;

namespace Hsql.Ado;

/// <summary>Fills a <c>DataSet</c> or <c>DataTable</c> from Hsql and writes its changes back.</summary>
public sealed class HsqlDataAdapter : DbDataAdapter
{
    /// <summary>Makes an adapter with no commands.</summary>
    public HsqlDataAdapter()
    {
    }

    /// <summary>Makes an adapter that fills from a command.</summary>
    public HsqlDataAdapter(HsqlCommand selectCommand) => SelectCommand = selectCommand;

    /// <summary>Makes an adapter that fills from a query.</summary>
    public HsqlDataAdapter(string selectCommandText, HsqlConnection connection)
        : this(new HsqlCommand(selectCommandText, connection))
    {
    }

    /// <summary>Raised before a row's change is written.</summary>
    public event EventHandler<RowUpdatingEventArgs>? RowUpdating;

    /// <summary>Raised after a row's change is written.</summary>
    public event EventHandler<RowUpdatedEventArgs>? RowUpdated;

    /// <inheritdoc/>
    protected override void OnRowUpdating(RowUpdatingEventArgs value) => RowUpdating?.Invoke(this, value);

    /// <inheritdoc/>
    protected override void OnRowUpdated(RowUpdatedEventArgs value) => RowUpdated?.Invoke(this, value);
}
