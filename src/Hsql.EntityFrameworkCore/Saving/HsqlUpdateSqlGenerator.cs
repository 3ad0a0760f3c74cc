using System.Text;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Saving;

internal sealed class HsqlUpdateSqlGenerator(UpdateSqlGeneratorDependencies dependencies) : UpdateSqlGenerator(dependencies)
{
    protected override void AppendUpdateColumnValue(
        ISqlGenerationHelper updateSqlGeneratorHelper, IColumnModification columnModification, StringBuilder stringBuilder, string name, string? schema)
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
}
