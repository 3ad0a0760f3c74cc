using System.Data.Common;
using Hsql.EntityFrameworkCore.Metadata;
using Hsql.EntityFrameworkCore.Migrations;
using Hsql.EntityFrameworkCore.Types;
using Hsql.Sql;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Scaffolding.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using ReferentialAction = Microsoft.EntityFrameworkCore.Migrations.ReferentialAction;

namespace Hsql.EntityFrameworkCore.Design;

/// <summary>Reads INFORMATION_SCHEMA, which shows what the connection's user may know of, here or on a server.</summary>
internal sealed class SchemaReader(DbConnection connection, Selection selection, IRelationalTypeMappingSource mappings)
{
    // EF Core's scaffolder reads this annotation, but its name is not public.
    private const string ConcurrencyToken = "ConcurrencyToken";

    private readonly DatabaseModel _model = new();
    private readonly Dictionary<(string Schema, string Name), DatabaseTable> _tables = [];

    public DatabaseModel Read()
    {
        var session = Rows("\"KEY\", \"VALUE\"", "SYSTEM_SESSIONINFO").ToDictionary(row => row.GetString(0), row => row.GetString(1));
        _model.DefaultSchema = session["SCHEMA"];
        _model.DatabaseName = session["DATABASE"].Split('/', '\\', ':')[^1] is { Length: > 0 } name ? name : null;
        _model.Collation = Rows("PROPERTY_VALUE", "SYSTEM_PROPERTIES WHERE PROPERTY_NAME = 'COLLATION'")
            .Select(row => row.GetString(0)).FirstOrDefault();
        ReadTables();
        ReadColumns();
        ReadIndexes();
        ReadForeignKeys();
        ReadSequences();
        return _model;
    }

    private static string? TextOf(DbDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    private static DatabaseColumn ColumnOf(DatabaseTable table, string name) => table.Columns.First(column => column.Name == name);

    private static void SetKey(DatabaseTable table, string name, List<DatabaseColumn> columns)
    {
        table.PrimaryKey = new DatabasePrimaryKey { Table = table, Name = name };
        columns.ForEach(table.PrimaryKey.Columns.Add);

        // EF Core takes an int of 0 for a key that is not set. With an int? that is null, and 0 is a key like any other.
        foreach (var column in columns.Where(
            column => Identity.Of(column) is { Start: <= 0, Increment: > 0 } or { Start: >= 0, Increment: < 0 }))
        {
            column.IsNullable = true;
        }
    }

    private void ReadTables()
    {
        foreach (var row in Rows(
            "TABLE_SCHEMA, TABLE_NAME, TABLE_TYPE, REMARKS, STORE, SOURCE", "TABLES WHERE TABLE_TYPE IN ('BASE TABLE', 'VIEW')"))
        {
            var (schema, name) = (row.GetString(0), row.GetString(1));
            if (selection.HasTable(schema, name))
            {
                var table = _tables[(schema, name)] = row.GetString(2) == "VIEW" ? new DatabaseView() : new DatabaseTable();
                (table.Database, table.Schema, table.Name, table.Comment) = (_model, schema, name, TextOf(row, 3));
                table[HsqlAnnotations.Store] = TextOf(row, 4) is not TableStore.Memory and var store ? store : null;
                table[HsqlAnnotations.StoreSource] = TextOf(row, 5);
                _model.Tables.Add(table);
            }
        }
    }

    private void ReadColumns()
    {
        foreach (var (table, row) in RowsOfTables(
            "TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, DECLARED_TYPE, IS_NULLABLE, REMARKS, GENERATION_EXPRESSION, IS_STORED, "
            + "COLUMN_DEFAULT, ON_UPDATE, IDENTITY_START, IDENTITY_INCREMENT",
            "COLUMNS ORDER BY ORDINAL_POSITION"))
        {
            var column = new DatabaseColumn
            {
                Table = table,
                Name = row.GetString(2),
                StoreType = row.GetString(3),
                IsNullable = row.GetString(4) == "YES",
                Comment = TextOf(row, 5),
                ComputedColumnSql = TextOf(row, 6),
                IsStored = TextOf(row, 7) is { } isStored ? isStored == "YES" : null,
            };
            if (StoreTypeName.Parse(column.StoreType) is { Collation.IgnoresCase: true, Size: var size })
            {
                (column.StoreType, column.Collation) = ($"{SqlType.VarChar with { Size = size }}", TextCollations.IgnoreCase);
            }

            table.Columns.Add(column);
            SetDefault(column, TextOf(row, 8));
            if (TextOf(row, 9) is { } onUpdate)
            {
                SetOnUpdate(column, onUpdate);
            }

            if (!row.IsDBNull(10) && new Identity(row.GetInt64(10), row.GetInt64(11)) is var identity)
            {
                column.ValueGenerated = ValueGenerated.OnAdd;
                column[HsqlAnnotations.Identity] = identity == Identity.Usual ? null : identity.ToString();
            }
        }
    }

    // With the value itself, EF Core can tell a property that is not set from one that is set to false or 0.
    private void SetDefault(DatabaseColumn column, string? sql)
    {
        var value = sql is null ? null : SqlParser.ParseExpression(sql);
        column.DefaultValueSql = value is LiteralExpression { Value.IsNull: true } ? null : sql;
        if (value is LiteralExpression { Value: { IsNull: false } constant } && StoreTypeName.Parse(column.StoreType!) is { } type
            && (type.Kind <= SqlKind.Double || type.Kind == SqlKind.Text)
            && mappings.FindMapping(column.StoreType!)?.ClrType == ClrValues.TypeOf(type.Kind))
        {
            column.DefaultValue = ClrValues.ToObject(SqlConvert.To(constant, type.Kind));
        }
    }

    // Only the expressions of a row version are known to change with every update.
    private static void SetOnUpdate(DatabaseColumn column, string sql)
    {
        column.ValueGenerated = ValueGenerated.OnAddOrUpdate;
        if (RowVersions.For(column.Name, column.StoreType!) is var (first, next) && $"{SqlParser.ParseExpression(next)}" == sql)
        {
            column[ConcurrencyToken] = true;
            if ($"{SqlParser.ParseExpression(first)}" == column.DefaultValueSql)
            {
                (column.DefaultValue, column.DefaultValueSql) = (null, null);
            }
        }
    }

    // A foreign key's own index comes with the key.
    private void ReadIndexes()
    {
        var parts = RowsOfTables(
            "TABLE_SCHEM, TABLE_NAME, INDEX_NAME, COLUMN_NAME, ASC_OR_DESC", "SYSTEM_INDEXINFO ORDER BY ORDINAL_POSITION")
            .ToLookup(
                found => (found.Table, found.Row.GetString(2)),
                found => (Column: ColumnOf(found.Table, found.Row.GetString(3)), IsDescending: found.Row.GetString(4) == "D"));
        foreach (var (table, row) in RowsOfTables(
            "TABLE_SCHEMA, TABLE_NAME, INDEX_NAME, IS_UNIQUE, IS_PRIMARY_KEY, CONSTRAINT_NAME, FILTER_CONDITION", "INDEXES"))
        {
            var (name, isUnique, constraint) = (row.GetString(2), row.GetBoolean(3), TextOf(row, 5));
            var columns = parts[(table, name)].Select(part => part.Column).ToList();
            if (constraint is null)
            {
                var index = new DatabaseIndex { Table = table, Name = name, IsUnique = isUnique, Filter = TextOf(row, 6) };
                columns.ForEach(index.Columns.Add);
                index.IsDescending = [.. parts[(table, name)].Select(part => part.IsDescending)];
                table.Indexes.Add(index);
            }
            else if (row.GetBoolean(4))
            {
                SetKey(table, constraint, columns);
            }
            else if (isUnique)
            {
                var key = new DatabaseUniqueConstraint { Table = table, Name = constraint };
                columns.ForEach(key.Columns.Add);
                table.UniqueConstraints.Add(key);
            }
        }
    }

    private void ReadForeignKeys()
    {
        foreach (var (table, row) in RowsOfTables(
            "FKTABLE_SCHEM, FKTABLE_NAME, FK_NAME, PKTABLE_SCHEM, PKTABLE_NAME, FKCOLUMN_NAME, PKCOLUMN_NAME, DELETE_RULE",
            "SYSTEM_CROSSREFERENCE ORDER BY KEY_SEQ, FK_NAME"))
        {
            if (!_tables.TryGetValue((row.GetString(3), row.GetString(4)), out var parent))
            {
                continue;
            }

            var name = row.GetString(2);
            if (table.ForeignKeys.FirstOrDefault(known => known.Name == name) is not { } key)
            {
                // The codes are JDBC's.
                var onDelete = row.GetInt32(7) switch
                {
                    0 => ReferentialAction.Cascade,
                    2 => ReferentialAction.SetNull,
                    4 => ReferentialAction.SetDefault,
                    _ => ReferentialAction.NoAction,
                };
                table.ForeignKeys.Add(
                    key = new DatabaseForeignKey { Table = table, Name = name, PrincipalTable = parent, OnDelete = onDelete });
            }

            key.Columns.Add(ColumnOf(table, row.GetString(5)));
            key.PrincipalColumns.Add(ColumnOf(parent, row.GetString(6)));
        }
    }

    // A sequence's start is the value that it gives next. Its type's own limits are no options.
    private void ReadSequences()
    {
        foreach (var row in Rows(
            "SEQUENCE_SCHEMA, SEQUENCE_NAME, DATA_TYPE, NEXT_VALUE, INCREMENT, MINIMUM_VALUE, MAXIMUM_VALUE, CYCLE_OPTION", "SEQUENCES"))
        {
            var type = row.GetString(2);
            var highest =
                type switch { "TINYINT" => sbyte.MaxValue, "SMALLINT" => short.MaxValue, "INTEGER" => int.MaxValue, _ => long.MaxValue };
            if (selection.HasSchema(row.GetString(0)))
            {
                _model.Sequences.Add(new DatabaseSequence
                {
                    Database = _model,
                    Schema = row.GetString(0),
                    Name = row.GetString(1),
                    StoreType = type,
                    StartValue = row.GetInt64(3),
                    IncrementBy = int.CreateSaturating(row.GetInt64(4)),
                    MinValue = row.GetInt64(5) == ~highest ? null : row.GetInt64(5),
                    MaxValue = row.GetInt64(6) == highest ? null : row.GetInt64(6),
                    IsCyclic = row.GetString(7) == "YES",
                });
            }
        }
    }

    /// <summary>The rows whose first two columns name one of the chosen tables.</summary>
    private IEnumerable<(DatabaseTable Table, DbDataReader Row)> RowsOfTables(string columns, string source) => Rows(columns, source)
        .Select(row => (Table: _tables.GetValueOrDefault((row.GetString(0), row.GetString(1)))!, Row: row))
        .Where(found => found.Table is not null);

    private IEnumerable<DbDataReader> Rows(string columns, string source)
    {
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT {columns} FROM INFORMATION_SCHEMA.{source}";
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return reader;
        }
    }
}
