using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Saving;

internal sealed class HsqlBatchFactory(ModificationCommandBatchFactoryDependencies dependencies) : IModificationCommandBatchFactory
{
    public ModificationCommandBatch Create() => new SingularModificationCommandBatch(dependencies);
}
