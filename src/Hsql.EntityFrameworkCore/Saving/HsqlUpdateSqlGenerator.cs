using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Saving;

internal sealed class HsqlUpdateSqlGenerator(UpdateSqlGeneratorDependencies dependencies) : UpdateSqlGenerator(dependencies);
