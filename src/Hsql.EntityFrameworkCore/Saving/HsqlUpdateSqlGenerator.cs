using System.Text;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Saving;

internal sealed class HsqlUpdateSqlGenerator(UpdateSqlGeneratorDependencies dependencies) : UpdateSqlGenerator(dependencies)
{
    /// <summary>One INSERT for commands that write and read the same columns. It returns a row for each, in their order.</summary>
    public void AppendInsertOfRows(StringBuilder sql, ReadOnlySpan<IReadOnlyModificationCommand> commands)
    {
        var (first, written) = (commands[0], new List<IColumnModification>());
        for (var i = 0; i < commands.Length; i++)
        {
            ListWritten(commands[i], written);
            if (i == 0)
            {
                AppendInsertCommandHeader(sql, first.TableName, first.Schema, written);
                AppendValuesHeader(sql, written);
            }

            AppendValues(i == 0 ? sql : sql.Append(',').AppendLine(), first.TableName, first.Schema, written);
        }

        var read = first.ColumnModifications.Where(column => column.IsRead).ToList();
        AppendReturningClause(sql, read, read.Count == 0 ? "1" : null);
        sql.AppendLine(SqlGenerationHelper.StatementTerminator);
    }

    public override ResultSetMapping AppendStoredProcedureCall(
        StringBuilder commandStringBuilder, IReadOnlyModificationCommand command, int commandPosition, out bool requiresTransaction) =>
        throw new NotSupportedException(
            $"Hsql has no stored procedures, so it cannot save through '{command.StoreStoredProcedure?.Name}'. Map the entity to a table.");

    protected override void AppendUpdateColumnValue(
        ISqlGenerationHelper updateSqlGeneratorHelper,
        IColumnModification columnModification,
        StringBuilder stringBuilder,
        string name,
        string? schema)
    {
        var isPartial = JsonModificationCommand.IsPartial(columnModification);
        if (isPartial)
        {
            stringBuilder.Append("JSON_SET(").Append(SqlText.Delimit(columnModification.ColumnName)).Append(", ")
                .Append(SqlText.ToLiteral(SqlValue.From(columnModification.JsonPath))).Append(", ");
        }

        base.AppendUpdateColumnValue(updateSqlGeneratorHelper, columnModification, stringBuilder, name, schema);
        stringBuilder.Append(isPartial ? ")" : "");
    }

    private static void ListWritten(IReadOnlyModificationCommand command, List<IColumnModification> written)
    {
        written.Clear();
        var columns = command.ColumnModifications;
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].IsWrite)
            {
                written.Add(columns[i]);
            }
        }
    }
}
