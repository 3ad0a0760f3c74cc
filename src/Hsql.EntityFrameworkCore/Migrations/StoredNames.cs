using Hsql.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace Hsql.EntityFrameworkCore.Migrations;

/// <summary>Carries <see cref="HsqlAnnotations.Name"/> to the operations that drop an index or key, and applies it.</summary>
#pragma warning disable EF1001 // The public base class takes these dependencies.
internal sealed class StoredNames(MigrationsAnnotationProviderDependencies dependencies) : MigrationsAnnotationProvider(dependencies)
#pragma warning restore EF1001
{
    public static string Of(IReadOnlyAnnotatable named, string name) => (string?)named[HsqlAnnotations.Name] ?? name;

    /// <summary>Doing it again changes nothing.</summary>
    public static void Apply(IEnumerable<MigrationOperation> operations)
    {
        foreach (var operation in operations)
        {
            Rename(operation);
            if (operation is CreateTableOperation table)
            {
                Rename(table.PrimaryKey);
                Apply([.. table.UniqueConstraints, .. table.ForeignKeys]);
            }
        }
    }

    public override IEnumerable<IAnnotation> ForRemove(ITableIndex index) => index.GetAnnotations();

    public override IEnumerable<IAnnotation> ForRemove(IUniqueConstraint constraint) => constraint.GetAnnotations();

    public override IEnumerable<IAnnotation> ForRemove(IForeignKeyConstraint foreignKey) => foreignKey.GetAnnotations();

    private static void Rename(MigrationOperation? operation) => _ = operation switch
    {
        CreateIndexOperation o => o.Name = Of(o, o.Name),
        DropIndexOperation o => o.Name = Of(o, o.Name),
        AddPrimaryKeyOperation o => o.Name = Of(o, o.Name),
        AddUniqueConstraintOperation o => o.Name = Of(o, o.Name),
        DropUniqueConstraintOperation o => o.Name = Of(o, o.Name),
        AddForeignKeyOperation o => o.Name = Of(o, o.Name),
        DropForeignKeyOperation o => o.Name = Of(o, o.Name),
        _ => null,
    };
}
