using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Ado;

/// <summary>One command of an <see cref="HsqlBatch"/>.</summary>
public sealed class HsqlBatchCommand : DbBatchCommand
{
    /// <summary>Makes a command with no text.</summary>
    public HsqlBatchCommand()
    {
    }

    /// <summary>Makes a command.</summary>
    public HsqlBatchCommand(string? commandText) => CommandText = commandText;

    /// <inheritdoc/>
    [AllowNull]
    public override string CommandText { get => Source.Text; set => Source.Text = value ?? ""; }

    /// <summary>Text, or StoredProcedure to call the function that the text names with the parameters in order.</summary>
    public override CommandType CommandType { get => Source.Type; set => Source.Type = value; }

    /// <inheritdoc/>
    public override int RecordsAffected => (int)Math.Min(Source.RowsChanged, int.MaxValue);

    /// <inheritdoc cref="HsqlCommand.Parameters"/>
    public new HsqlParameterCollection Parameters => Source.Parameters;

    /// <inheritdoc/>
    public override bool CanCreateParameter => true;

    internal CommandSource Source { get; } = new();

    /// <inheritdoc/>
    protected override DbParameterCollection DbParameterCollection => Parameters;

    /// <inheritdoc/>
    public override HsqlParameter CreateParameter() => new();
}
