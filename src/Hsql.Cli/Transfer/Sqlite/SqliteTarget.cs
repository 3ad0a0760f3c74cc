using System.Globalization;
using Hsql.Cli.Transfer.Files;
using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Microsoft.Data.Sqlite;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>A new SQLite file, or for rows alone the tables of one that exists.</summary>
internal sealed class SqliteTarget(string path, Job job) : ITarget
{
    private Staging? _staging;
    private SqliteFile? _file;
    private SqliteSchema? _schema;
    private IReadOnlyList<Table> _tables = [];

    public Naming Naming { get; } = new(Folding.None, null) { TakesAnyCharacter = false, ReservedPrefix = "sqlite_" };

    private SqliteFile Database => _file ??= Open();

    private Session Session => Database.Session;

    public IReadOnlyList<Table> Prepare(Design design, ISource source)
    {
        design = Extras.Drop(design, job, "SQLite");
        if (job.IsDataOnly)
        {
            foreach (var table in design.Tables.Where(table => Count(table) > 0))
            {
                Session.Execute(job.Overwrites ? $"DELETE FROM {Trees.Quote(table.Name)}" : throw Job.HasRows(table.Name.Name));
            }
        }
        else
        {
            _schema = new(design, Session, job);
            _schema.CreateTables(source);
        }

        return _tables = design.Tables;
    }

    public void Write(Table table, IEnumerable<SqlValue[]> rows)
    {
        var declared = Session
            .List("SELECT name, type FROM pragma_table_info(@p0)", row => (row.GetString(0), row.GetString(1)), table.Name.Name)
            .ToDictionary(Naming.Comparer);
        bool[] keepsText = [.. table.Columns.Select(column => declared.GetValueOrDefault(column.Name, "").ToUpperInvariant() is var type
            && (type.Contains("TEXT", StringComparison.Ordinal) || type.Contains("CHAR", StringComparison.Ordinal)))];
        using var insert = Database.Connection.CreateCommand();
        SqliteParameter[] parameters = [.. table.Columns.Select((_, i) => insert.Parameters.AddWithValue($"@p{i}", DBNull.Value))];
        insert.CommandText = $"INSERT INTO {Trees.Quote(table.Name)} ({table.ColumnList}) "
            + $"VALUES ({string.Join(", ", parameters.Select(parameter => parameter.ParameterName))})";
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                parameters[i].Value = Store(row[i], keepsText[i], out var change);
                if (change is not null)
                {
                    job.Notes.ChangeValue(Naming.Describe(table.Name), table.Columns[i].Name, change);
                }
            }

            insert.ExecuteNonQuery();
        }
    }

    public void Complete()
    {
        _schema?.Complete();
        var hasPositions = Session.Count("SELECT COUNT(*) FROM sqlite_schema WHERE name = 'sqlite_sequence'") > 0;
        foreach (var table in _tables.Where(table => hasPositions && table.NextIdentity > 1))
        {
            var name = SqlText.ToLiteral(SqlValue.From(table.Name.Name));
            Session.Execute(string.Create(CultureInfo.InvariantCulture, $"""
                DELETE FROM sqlite_sequence WHERE name = {name} COLLATE NOCASE;
                INSERT INTO sqlite_sequence SELECT name, {table.NextIdentity - 1} FROM sqlite_schema
                WHERE type = 'table' AND name = {name} COLLATE NOCASE AND sql LIKE '%AUTOINCREMENT%'
                """));
        }

        if (job.IsDataOnly)
        {
            RefuseOrphans();
        }
    }

    public long Count(Table table) => Session.Count($"SELECT COUNT(*) FROM {Trees.Quote(table.Name)}");

    public void Commit()
    {
        Session.Execute("COMMIT");
        Database.Dispose();
        _staging?.Publish();
    }

    public void Dispose()
    {
        _file?.Dispose();
        _staging?.Dispose();
    }

    private static object Store(in SqlValue value, bool keepsText, out string? change)
    {
        change = null;
        switch (value.Kind)
        {
            case SqlKind.Null:
                return DBNull.Value;
            case <= SqlKind.BigInt:
                return value.Bits;
            case SqlKind.Decimal when !keepsText:
                var number = double.Parse(SqlText.Format(value), CultureInfo.InvariantCulture);
                var isExact = value is { Reference: null, Bits: > -1_000_000_000_000_000 and < 1_000_000_000_000_000, Scale: < 300 };
                change = isExact ? null : "digits past the 15th may be lost, since the column is not of a text type";
                return number;
            case SqlKind.Double when !double.IsNaN(value.AsDouble):
                change = value.Bits == long.MinValue ? "-0.0 became 0.0" : null;
                return value.AsDouble;
            case SqlKind.Binary:
                return value.Reference!;
            case SqlKind.Text:
                var text = Unicode.Repair(value.AsText);
                change = text == value.AsText ? null : Unicode.HalfPairs;
                return text;
            default:
                return SqliteDialect.TextOf(value);
        }
    }

    private SqliteFile Open()
    {
        Staging.RefuseSource(path, job);
        if (job.IsDataOnly)
        {
            return new(path, SqliteOpenMode.ReadWrite, job);
        }

        if (new FileInfo(path) is { Exists: true, Length: > 0 } && !SqliteSource.HasHeader(path))
        {
            throw Job.Failure($"{path} is in the way, and is not a SQLite file. Choose another name.");
        }

        _staging = Staging.Beside(path, job, SqliteFile.Suffixes);
        return new(_staging.DraftOf(path), SqliteOpenMode.ReadWriteCreate, job);
    }

    private void RefuseOrphans()
    {
        var filled = _tables.Select(table => table.Name.Name).ToHashSet(Naming.Comparer);
        foreach (var row in Session.Rows("SELECT DISTINCT \"table\", parent FROM pragma_foreign_key_check"))
        {
            if (filled.Contains(row.GetString(0)) || filled.Contains(row.GetString(1)))
            {
                throw Job.Failure($"Table {row.GetString(0)} would have rows without a parent in {row.GetString(1)}.");
            }
        }
    }
}
