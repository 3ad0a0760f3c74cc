using System.Globalization;
using Hsql.EntityFrameworkCore.Metadata;
using Hsql.Sql;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Migrations;

/// <summary>Writes each operation as DDL, all of which runs in the migration's transaction.</summary>
internal sealed class HsqlMigrationsSqlGenerator(MigrationsSqlGeneratorDependencies dependencies) : MigrationsSqlGenerator(dependencies)
{
    // The engine decides whether it applies, so that a script does the same as a migration that runs here.
    private const string EnforceSizes = "SET PROPERTY \"sql.enforce_strict_size\" TRUE IF EMPTY;";

    public override IReadOnlyList<MigrationCommand> Generate(
        IReadOnlyList<MigrationOperation> operations, IModel? model = null, MigrationsSqlGenerationOptions options = default)
    {
        StoredNames.Apply(operations);
        if (model?.GetRelationalModel() is not { } tables)
        {
            return base.Generate(operations, model, options);
        }

        var all = ForeignKeyLifting.Apply(operations, tables);
        var created = all.Count(operation => operation is CreateTableOperation);
        if (created > 0 && created >= tables.Tables.Count(table => !table.IsExcludedFromMigrations))
        {
            all.Insert(0, new SqlOperation { Sql = EnforceSizes });
        }

        return base.Generate(all, model, options);
    }

    protected override void Generate(MigrationOperation operation, IModel? model, MigrationCommandListBuilder builder)
    {
        if (StatementsOf(operation, model) is not { } statements)
        {
            base.Generate(operation, model, builder);
            return;
        }

        foreach (var statement in statements)
        {
            builder.Append(statement).AppendLine(";").EndCommand();
        }
    }

    protected override void Generate(
        CreateTableOperation operation, IModel? model, MigrationCommandListBuilder builder, bool terminate = true)
    {
        if (operation.Columns.Where(column => Identity.Of(column) is not null).ToList() is [var one, var other, ..])
        {
            throw new NotSupportedException(
                $"'{one.Name}' and '{other.Name}' would both be identity columns of '{operation.Name}', and a table has one. "
                + "Give one a sequence or a default, or call ValueGeneratedNever.");
        }

        // Declared with the table, TEXT would wait for a file, and an external source would link to a table in place of making one.
        var store = TableStore.Of(operation);
        var isMoved = store is { Name: TableStore.Text, Source: null } or { Name: not TableStore.Text, Source: not null };
        var table = Name(operation.Name, operation.Schema);
        var kind = store is null ? "TABLE" : $"{SqlPrinter.QuoteName(isMoved ? TableStore.Memory : store.Name)} TABLE";
        builder.AppendLine($"CREATE {kind} {table} (");
        using (builder.Indent())
        {
            foreach (var (i, column) in operation.Columns.Index())
            {
                (i == 0 ? builder : builder.AppendLine(","))
                    .Append(Columns(model).Define(column, hasKey: operation.PrimaryKey is not null));
            }

            CreateTableConstraints(operation, model, builder);
            builder.AppendLine();
        }

        builder.AppendLine($"){(isMoved ? "" : SourceOf(store))};").EndCommand();
        IEnumerable<string> rest =
        [
            .. isMoved ? Move(table, from: null, store) : [],
            .. ColumnSql.Comment($"TABLE {table}", operation.Comment, old: null),
            .. operation.Columns.SelectMany(column => ColumnSql.Comment($"COLUMN {table}.{Name(column.Name)}", column.Comment, old: null)),
        ];
        foreach (var statement in rest)
        {
            builder.Append(statement).AppendLine(";").EndCommand();
        }
    }

    // In a script it needs an end, since the next statement follows.
    protected override void Generate(SqlOperation operation, IModel? model, MigrationCommandListBuilder builder)
    {
        if (!Options.HasFlag(MigrationsSqlGenerationOptions.Script))
        {
            base.Generate(operation, model, builder);
            return;
        }

        var sql = operation.Sql.TrimEnd();
        var mayEndInComment = sql[(sql.LastIndexOf('\n') + 1)..] is var line
            && (line.Contains("--", StringComparison.Ordinal) || line.Contains("//", StringComparison.Ordinal));
        builder.Append(sql).AppendLine(mayEndInComment ? $"{Environment.NewLine};" : sql.EndsWith(';') ? "" : ";");
        EndStatement(builder, operation.SuppressTransaction);
    }

    private static string CollationOf(DatabaseOperation database) =>
        database.Collation ?? (string?)database[HsqlAnnotations.Collation] ?? "Ordinal";

    private static string SourceOf(TableStore? store) => store?.Source is { } source ? $" SOURCE {ColumnSql.Literal(source)}" : "";

    private static IEnumerable<string> Move(string table, TableStore? from, TableStore? to)
    {
        if (from == to)
        {
            yield break;
        }

        // A table takes another source only as it arrives in a store.
        if (from?.Name == to?.Name)
        {
            yield return $"ALTER TABLE {table} SET TYPE {TableStore.Memory}";
        }

        yield return $"ALTER TABLE {table} SET TYPE {SqlPrinter.QuoteName(to?.Name ?? TableStore.Memory)}{SourceOf(to)}";
    }

    private static string Number(string clause, long? value) =>
        value is null ? $"NO {clause}" : string.Create(CultureInfo.InvariantCulture, $"{clause} {value}");

    private static string OptionsOf(SequenceOperation sequence, long? min, long? max) =>
        $"{Number("INCREMENT BY", sequence.IncrementBy)} {Number("MINVALUE", min)} {Number("MAXVALUE", max)} "
        + (sequence.IsCyclic ? "CYCLE" : "NO CYCLE");

    // Null for an operation whose SQL is EF Core's own, or has a method of its own here.
    private IEnumerable<string>? StatementsOf(MigrationOperation operation, IModel? model) => operation switch
    {
        AlterDatabaseOperation o => CollationOf(o) == CollationOf(o.OldDatabase) ? [] : [$"SET DATABASE COLLATION {Name(CollationOf(o))}"],
        EnsureSchemaOperation o => [$"CREATE SCHEMA IF NOT EXISTS {Name(o.Name)}"],
        AlterTableOperation o =>
        [
            .. Move(Name(o.Name, o.Schema), TableStore.Of(o.OldTable), TableStore.Of(o)),
            .. ColumnSql.Comment($"TABLE {Name(o.Name, o.Schema)}", o.Comment, o.OldTable.Comment),
        ],
        RenameTableOperation o => Rename("TABLE", (o.Schema, o.Name), (o.NewSchema, o.NewName ?? o.Name), model),
        AddColumnOperation o => Columns(model).Add(Name(o.Table, o.Schema), o),
        AlterColumnOperation o => Columns(model).Alter(Name(o.Table, o.Schema), o),
        RenameColumnOperation o => [$"ALTER TABLE {Name(o.Table, o.Schema)} ALTER COLUMN {Name(o.Name)} RENAME TO {Name(o.NewName)}"],
        DropPrimaryKeyOperation o => [$"ALTER TABLE {Name(o.Table, o.Schema)} DROP PRIMARY KEY CONTINUE IDENTITY"],
        DropIndexOperation o => [$"DROP INDEX {Name(o.Name, o.Schema)}"],
        RenameIndexOperation o => [$"ALTER INDEX {Name(o.Name, o.Schema)} RENAME TO {Name(o.NewName)}"],
        CreateSequenceOperation o => [Create(o)],
        AlterSequenceOperation o => [$"ALTER SEQUENCE {Name(o.Name, o.Schema)} {OptionsOf(o, o.MinValue, o.MaxValue)}"],
        RestartSequenceOperation o =>
            [$"ALTER SEQUENCE {Name(o.Name, o.Schema)} {Number("RESTART WITH", o.StartValue ?? StartOf(o.Name, o.Schema, model))}"],
        RenameSequenceOperation o => Rename("SEQUENCE", (o.Schema, o.Name), (o.NewSchema, o.NewName ?? o.Name), model),
        InsertDataOperation o =>
            SeedSql.Insert(Name(o.Table, o.Schema ?? model?.GetDefaultSchema()), GenerateModificationCommands(o, model)),
        UpdateDataOperation o => GenerateModificationCommands(o, model).Select(row => SeedSql.Update(Name(o.Table, o.Schema), row)),
        DeleteDataOperation o =>
            GenerateModificationCommands(Typed(o, model), model).Select(row => SeedSql.Delete(Name(o.Table, o.Schema), row)),
        _ => null,
    };

    // Seeded rows are deleted before their table or its key is renamed, and so under names that the model does not have.
    private DeleteDataOperation Typed(DeleteDataOperation delete, IModel? model)
    {
        var table = model?.GetRelationalModel().FindTable(delete.Table, delete.Schema ?? model.GetDefaultSchema());
        if (model is null || delete.KeyColumnTypes is not null || delete.KeyValues.GetLength(0) == 0
            || delete.KeyValues.GetLength(1) != delete.KeyColumns.Length
            || delete.KeyColumns.All(key => table?.FindColumn(key) is not null))
        {
            return delete;
        }

        var first = delete.KeyColumns.Select((_, i) => delete.KeyValues[0, i] ?? "");
        return new DeleteDataOperation
        {
            Schema = delete.Schema,
            Table = delete.Table,
            KeyColumns = delete.KeyColumns,
            KeyValues = delete.KeyValues,
            KeyColumnTypes = [.. first.Select(value => Dependencies.TypeMappingSource.GetMappingForValue(value).StoreType)],
        };
    }

    private static long StartOf(string sequence, string? schema, IModel? model) => model?.FindSequence(sequence, schema)?.StartValue
        ?? throw new NotSupportedException($"RestartSequence needs a start value for '{sequence}', since the model does not have it.");

    private string Create(CreateSequenceOperation sequence)
    {
        var type = sequence.ClrType == typeof(decimal) ? "BIGINT" : Dependencies.TypeMappingSource.GetMapping(sequence.ClrType).StoreType;
        var (min, max) = sequence.ClrType == typeof(byte)
            ? (sequence.MinValue ?? byte.MinValue, sequence.MaxValue ?? byte.MaxValue)
            : (sequence.MinValue, sequence.MaxValue);
        return $"CREATE SEQUENCE {Name(sequence.Name, sequence.Schema)} AS {type} {Number("START WITH", sequence.StartValue)} "
            + OptionsOf(sequence, min, max);
    }

    private IEnumerable<string> Rename(string kind, (string? Schema, string Name) from, (string? Schema, string Name) to, IModel? model)
    {
        if (to.Name != from.Name)
        {
            yield return $"ALTER {kind} {Name(from.Name, from.Schema)} RENAME TO {Name(to.Name)}";
        }

        if (to.Schema != from.Schema && (to.Schema is not null || !HasLegacyRenameOperations(model)))
        {
            yield return $"ALTER {kind} {Name(to.Name, from.Schema)} SET SCHEMA {(to.Schema is null ? "DEFAULT" : Name(to.Schema))}";
        }
    }

    private ColumnSql Columns(IModel? model) => new(
        Dependencies.TypeMappingSource,
        (named, column) => column.ColumnType ?? GetColumnType(named.Schema, named.Table, named.Name, column, model));

    private string Name(string name, string? schema = null) => Dependencies.SqlGenerationHelper.DelimitIdentifier(name, schema);
}
