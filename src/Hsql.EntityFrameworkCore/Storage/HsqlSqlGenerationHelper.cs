using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Storage;

internal sealed class HsqlSqlGenerationHelper(RelationalSqlGenerationHelperDependencies dependencies)
    : RelationalSqlGenerationHelper(dependencies)
{
    public override string GenerateRollbackToSavepointStatement(string name) =>
        $"ROLLBACK TO SAVEPOINT {DelimitIdentifier(name)}{StatementTerminator}";
}
