using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;
using Hsql.Sql;
using SQLitePCL;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>Describes one table of a SQLite file, after a look at every value in it.</summary>
internal sealed class SqliteTable(SqliteFile file, QualifiedName name, Notes notes)
{
    private readonly Session _session = file.Session;

    // Hidden columns of 1 are a virtual table's own; 2 and 3 are generated.
    private readonly List<Field> _fields = file.Session.List(
        "SELECT name, type, \"notnull\", dflt_value, pk, hidden FROM pragma_table_xinfo(@p0) WHERE hidden <> 1 ORDER BY cid",
        row => new Field(
            row.GetString(0), new(row.GetString(1)), row.GetBoolean(2), row.GetValue(3) as string, row.GetInt32(4),
            row.GetInt32(5) > 1),
        name.Name);

    private string Quoted => Trees.Quote(name.Name);

    public Table Describe(string sql, bool isVirtual)
    {
        foreach (var row in _session.Rows($"SELECT {Trees.Quote(_fields.Select(field => field.Name))} FROM {Quoted}"))
        {
            for (var i = 0; i < _fields.Count; i++)
            {
                _fields[i].Values.Add(SqliteValues.Read(row, i));
            }
        }

        var indexes = _session.List(
            "SELECT name, \"unique\", origin, partial FROM pragma_index_list(@p0) ORDER BY seq DESC",
            row => new Index(row.GetString(0), row.GetBoolean(1), row.GetString(2), row.GetBoolean(3)),
            name.Name);
        List<Field> key = [.. _fields.Where(field => field.KeyPosition > 0).OrderBy(field => field.KeyPosition)];

        // A key without an index of its own is the row id, which SQLite gives to new rows.
        var rowId = key is [var only] && !isVirtual && !indexes.Any(index => index.Origin == "pk") ? only : null;
        var next = rowId is null ? null : NextRowId(rowId);
        return new(name, [.. _fields.Select(field => Define(field, isIdentity: next is not null && field == rowId, isVirtual))])
        {
            NextIdentity = next,
            Constraints =
            [
                .. key.Count > 0 ? [PrimaryKey(key)] : Array.Empty<ConstraintDefinition>(),
                .. indexes.Where(index => index.Origin == "u")
                    .Select(index => new KeyDefinition(false, [.. ColumnsOf(index).Select(column => column.Name)])),
                .. isVirtual ? [] : SqliteText.Checks(sql).Select(Check).OfType<CheckDefinition>(),
                .. ForeignKeys(),
            ],
            Indexes = [.. indexes.Where(index => index.Origin == "c").Select(Define).OfType<CreateIndexStatement>()],
        };
    }

    private static ReferentialAction Action(string text) =>
        Enum.Parse<ReferentialAction>(text.Replace(" ", "", StringComparison.Ordinal), ignoreCase: true);

    private long? NextRowId(Field field)
    {
        var last = _session.Count($"SELECT IFNULL(MAX({Trees.Quote(field.Name)}), 0) FROM {Quoted}");
        if (_session.Count("SELECT COUNT(*) FROM sqlite_schema WHERE name = 'sqlite_sequence'") > 0)
        {
            last = Math.Max(
                last, _session.Count("SELECT IFNULL(MAX(CAST(seq AS INTEGER)), 0) FROM sqlite_sequence WHERE name = @p0", name.Name));
        }

        return last < long.MaxValue || notes.Skip($"Identity of {name.Name}", "it has reached the largest BIGINT") ? last + 1 : null;
    }

    private KeyDefinition PrimaryKey(List<Field> key)
    {
        var hasNulls = key.Any(field => field.Values.HasNulls);
        if (hasNulls)
        {
            notes.Change($"The primary key of {name.Name}", "it is a unique key, because it holds NULL");
        }

        return new(!hasNulls, [.. key.Select(field => field.Name)]);
    }

    private ColumnDefinition Define(Field field, bool isIdentity, bool isVirtual)
    {
        var (subject, type) = ($"{name.Name}.{field.Name}", field.Values.Type);
        if (field.Values.Remark is { } remark)
        {
            notes.Change($"Column {subject}", remark);
        }

        if (field.IsGenerated)
        {
            notes.Change($"Column {subject}", "it has its present values, and is no longer generated");
        }

        if (type.Kind == SqlKind.Text && !isVirtual
            && raw.sqlite3_table_column_metadata(
                file.Connection.Handle, "main", name.Name, field.Name, out _, out var collation, out _, out _, out _) == 0
            && "NOCASE".Equals(collation, StringComparison.OrdinalIgnoreCase))
        {
            type = SqlType.VarCharIgnoreCase with { Size = type.Size };
        }

        Expression? value = null;
        _ = field.Default is null || isIdentity || notes.Attempt($"Default of {subject}", () => value = SqliteText.Default(field.Default));
        return new(field.Name, type)
        {
            IsNotNull = field.IsNotNull && !field.Values.HasNulls,
            Default = value,
            Identity = isIdentity ? new(1) : null,
        };
    }

    private CheckDefinition? Check(string text)
    {
        CheckDefinition? check = null;
        var subject = $"CHECK ({text}) of {name.Name}";
        notes.Attempt(subject, () =>
        {
            var condition = SqliteText.Respell(SqliteText.Expression(text), [.. _fields.Select(field => field.Name), name.Name]);
            if (_session.Count($"SELECT COUNT(*) FROM {Quoted} WHERE NOT ({Trees.Print(condition)})") == 0
                || notes.Skip(subject, "some rows break it"))
            {
                check = new(condition);
            }
        });
        return check;
    }

    // An expression has no name.
    private List<IndexedColumn> ColumnsOf(Index index) => _session.List(
        "SELECT name, \"desc\" FROM pragma_index_xinfo(@p0) WHERE key ORDER BY seqno",
        row => new IndexedColumn(row.GetValue(0) as string ?? "", row.GetBoolean(1)),
        index.Name);

    private CreateIndexStatement? Define(Index index)
    {
        var columns = ColumnsOf(index);
        var obstacle = index.IsPartial ? "it is partial" : columns.Any(column => column.Name == "") ? "it is on an expression" : null;
        return obstacle is null || notes.Skip($"{(index.IsUnique ? "Unique index" : "Index")} {index.Name}", obstacle)
            ? new(new(null, index.Name), name, [.. columns], index.IsUnique)
            : null;
    }

    private IEnumerable<ForeignKeyDefinition> ForeignKeys()
    {
        // The parent's names are as the key spelt them, and its columns may be left to its primary key.
        var links = _session.List(
            """
            SELECT k.id, k."from", IFNULL(t.name, k."table"), COALESCE(c.name, k."to", ''), k.on_delete, k.on_update
            FROM pragma_foreign_key_list(@p0) k
            LEFT JOIN sqlite_schema t ON t.type = 'table' AND t.name = k."table" COLLATE NOCASE
            LEFT JOIN pragma_table_xinfo(t.name) c ON CASE WHEN k."to" IS NULL THEN c.pk = k.seq + 1 ELSE c.name = k."to" COLLATE NOCASE END
            ORDER BY k.id DESC, k.seq
            """,
            row => (Id: row.GetInt32(0), Child: row.GetString(1), Table: row.GetString(2), Parent: row.GetString(3),
                OnDelete: Action(row.GetString(4)), OnUpdate: Action(row.GetString(5))),
            name.Name);
        foreach (var group in links.GroupBy(link => link.Id))
        {
            var first = group.First();
            var key = new ForeignKeyDefinition(
                [.. group.Select(link => link.Child)], name with { Name = first.Table }, [.. group.Select(link => link.Parent)],
                first.OnDelete, first.OnUpdate);
            if (!key.ParentColumns.Contains("") || notes.Skip(Trees.Describe(key, name.Name), "its parent is missing or has no such key"))
            {
                yield return key;
            }
        }
    }

    private sealed record Field(string Name, SqliteColumn Values, bool IsNotNull, string? Default, int KeyPosition, bool IsGenerated);

    private sealed record Index(string Name, bool IsUnique, string Origin, bool IsPartial);
}
