using Hsql.Ado;
using Hsql.EntityFrameworkCore.Tests.Migrations;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Migrations;

/// <summary>The suite only generates SQL. Each test here also runs it, and looks at what it did.</summary>
[Skip("Hsql has no spatial types.", nameof(InsertDataOperation_all_args_spatial))]
public sealed class MigrationsSqlGenerator() : MigrationsSqlGeneratorTestBase(HsqlTestHelpers.Instance)
{
    private const string Catalog = "INFORMATION_SCHEMA";
    private const string Daenerys = "Daenerys Targaryen Dragonstone Targaryen Valyrian";
    private const string North = "Winterfell Stark Northmen";

    private const string Tables = """
        CREATE SCHEMA "dbo";
        CREATE TABLE "Person" ("Id" INTEGER);
        CREATE TABLE "People" ("Id" INTEGER PRIMARY KEY, "SpouseId" INTEGER, "LuckyNumber" VARCHAR);
        CREATE TABLE "dbo"."People" (
            "First Name" VARCHAR, "Last Name" VARCHAR, "Birthplace" VARCHAR, "House Allegiance" VARCHAR, "Culture" VARCHAR);
        CREATE SEQUENCE "dbo"."TestRestartSequenceOperation" START WITH 50;
        """;

    private const string Cast = """
        SET SCHEMA "dbo";
        INSERT INTO "People" ("First Name", "Last Name") VALUES ('Arya', 'Stark'), ('Daenerys', 'Targaryen'), ('Harry', 'Strickland'),
            ('Hodor', NULL), ('Hodor', 'Other'), ('Jaime', 'Lannister'), ('John', 'Snow');
        """;

    private const string People = "SELECT * FROM \"dbo\".\"People\"";

    private static string[] AllButJohn =>
        ["Arya Stark", "Daenerys Targaryen", "Harry Strickland", "Hodor", "Hodor Other", "Jaime Lannister"];

    public override void AddColumnOperation_without_column_type() =>
        HasColumn(base.AddColumnOperation_without_column_type, "People.Alias VARCHAR NO");

    public override void AddColumnOperation_with_unicode_overridden() =>
        HasColumn(base.AddColumnOperation_with_unicode_overridden, "Person.Name VARCHAR YES");

    public override void AddColumnOperation_with_unicode_no_model() =>
        HasColumn(base.AddColumnOperation_with_unicode_no_model, "Person.Name VARCHAR YES");

    public override void AddColumnOperation_with_fixed_length_no_model() =>
        HasColumn(base.AddColumnOperation_with_fixed_length_no_model, "Person.Name CHAR(100) YES");

    public override void AddColumnOperation_with_maxLength_overridden() =>
        HasColumn(base.AddColumnOperation_with_maxLength_overridden, "Person.Name VARCHAR(32) YES");

    public override void AddColumnOperation_with_maxLength_no_model() =>
        HasColumn(base.AddColumnOperation_with_maxLength_no_model, "Person.Name VARCHAR(30) YES");

    public override void AddColumnOperation_with_precision_and_scale_overridden() =>
        HasColumn(base.AddColumnOperation_with_precision_and_scale_overridden, "Person.Pi DECIMAL(15,10) NO");

    public override void AddColumnOperation_with_precision_and_scale_no_model() =>
        HasColumn(base.AddColumnOperation_with_precision_and_scale_no_model, "Person.Pi DECIMAL(20,7) NO");

    public override void AlterColumnOperation_without_column_type() =>
        HasColumn(base.AlterColumnOperation_without_column_type, "People.LuckyNumber INTEGER NO");

    public override void AddForeignKeyOperation_without_principal_columns() => Assert.Equal(
        ["SpouseId Id"],
        Run(
            base.AddForeignKeyOperation_without_principal_columns,
            $"SELECT FKCOLUMN_NAME, PKCOLUMN_NAME FROM {Catalog}.SYSTEM_CROSSREFERENCE"));

    public override void RenameTableOperation_legacy() => IsRenamed(base.RenameTableOperation_legacy);

    public override void RenameTableOperation() => IsRenamed(base.RenameTableOperation);

    public override void SqlOperation()
    {
        Run(base.SqlOperation, "CALL 1");
        AssertSql("-- I <3 DDL");
    }

    public override void InsertDataOperation_all_args_spatial() => base.InsertDataOperation_all_args_spatial();

    public override void InsertDataOperation_throws_for_unsupported_column_types() =>
        base.InsertDataOperation_throws_for_unsupported_column_types();

    public override void InsertDataOperation_required_args() => Inserts(base.InsertDataOperation_required_args, "John");

    public override void InsertDataOperation_required_args_composite() =>
        Inserts(base.InsertDataOperation_required_args_composite, "John Snow");

    public override void InsertDataOperation_required_args_multiple_rows() =>
        Inserts(base.InsertDataOperation_required_args_multiple_rows, "Daenerys", "John");

    public override void DeleteDataOperation_all_args() => Leaves(base.DeleteDataOperation_all_args, "Jaime Lannister");

    public override void DeleteDataOperation_all_args_composite() =>
        Leaves(base.DeleteDataOperation_all_args_composite, "Hodor Other", "Jaime Lannister");

    public override void DeleteDataOperation_required_args() => Leaves(base.DeleteDataOperation_required_args, AllButJohn);

    public override void DeleteDataOperation_required_args_composite() =>
        Leaves(base.DeleteDataOperation_required_args_composite, AllButJohn);

    public override void UpdateDataOperation_all_args() =>
        Updates(base.UpdateDataOperation_all_args, Daenerys, $"Hodor {North}", $"Hodor Other {North}");

    public override void UpdateDataOperation_all_args_composite() =>
        Updates(base.UpdateDataOperation_all_args_composite, "Daenerys Targaryen Targaryen", "Hodor Stark");

    public override void UpdateDataOperation_all_args_composite_multi() =>
        Updates(base.UpdateDataOperation_all_args_composite_multi, Daenerys, $"Hodor {North}");

    public override void UpdateDataOperation_all_args_multi() => Updates(base.UpdateDataOperation_all_args_multi, Daenerys);

    public override void UpdateDataOperation_required_args() =>
        Updates(base.UpdateDataOperation_required_args, "Daenerys Targaryen Targaryen");

    public override void UpdateDataOperation_required_args_multiple_rows() =>
        Updates(base.UpdateDataOperation_required_args_multiple_rows, "Daenerys Targaryen Targaryen", "Hodor Stark", "Hodor Other Stark");

    public override void UpdateDataOperation_required_args_composite() =>
        Updates(base.UpdateDataOperation_required_args_composite, "Daenerys Targaryen Targaryen");

    public override void UpdateDataOperation_required_args_composite_multi() =>
        Updates(base.UpdateDataOperation_required_args_composite_multi, Daenerys);

    public override void UpdateDataOperation_required_args_multi() => Updates(base.UpdateDataOperation_required_args_multi, Daenerys);

    public override void DefaultValue_with_line_breaks(bool isUnicode) =>
        HasDefault(() => base.DefaultValue_with_line_breaks(isUnicode), "\r\nVarious Line\rBreaks\n");

    public override void DefaultValue_with_line_breaks_2(bool isUnicode) =>
        HasDefault(() => base.DefaultValue_with_line_breaks_2(isUnicode), string.Concat(Enumerable.Range(0, 300).Select(i => $"{i}\r\n")));

    public override void Sequence_restart_operation(long? startsAt)
    {
        if (startsAt is null)
        {
            // Only a model knows where a sequence started, and this test gives none.
            Assert.Contains("start value", Assert.Throws<NotSupportedException>(() => base.Sequence_restart_operation(null)).Message);
            return;
        }

        Assert.Equal(
            [$"{startsAt}"],
                Run(() => base.Sequence_restart_operation(startsAt), "CALL NEXT VALUE FOR \"dbo\".\"TestRestartSequenceOperation\""));
    }

    protected override string GetGeometryCollectionStoreType() => throw new NotSupportedException();

    private void HasColumn(Action test, string expected) => Assert.Contains(
        expected, Run(test, $"SELECT TABLE_NAME || '.' || COLUMN_NAME, DECLARED_TYPE, IS_NULLABLE FROM {Catalog}.COLUMNS"));

    private void IsRenamed(Action test) =>
        Assert.Equal(["Person"], Run(test, $"SELECT TABLE_NAME FROM {Catalog}.TABLES WHERE TABLE_SCHEMA = 'dbo'"));

    private void HasDefault(Action test, string expected) =>
        Assert.Equal([expected], Run(test, "INSERT INTO \"dbo\".\"TestLineBreaks\" DEFAULT VALUES RETURNING *"));

    private void Inserts(Action test, params string[] rows) => Assert.Equal(rows, Run(test, $"{People} ORDER BY 1"));

    private void Leaves(Action test, params string[] rows) => Assert.Equal(rows, Run(test, $"{People} ORDER BY 1, 2", Cast));

    private void Updates(Action test, params string[] rows) =>
        Assert.Equal(rows, Run(test, $"{People} WHERE \"House Allegiance\" IS NOT NULL ORDER BY 1, 2", Cast));

    private List<string> Run(Action test, string query, string setUp = "")
    {
        test();
        using var database = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid()}");
        using var connection = database.OpenConnection();
        connection.Rows(Tables + setUp + Sql.Replace($"GO{EOL}{EOL}", "", StringComparison.Ordinal));
        return connection.Rows(query);
    }
}
