namespace Hsql.Tests.Durability.Simulation;

/// <summary>A statement, and what it makes of the model.</summary>
internal sealed record Change(string Sql, Func<Model, Model> Apply);

/// <summary>Makes up statements that succeed on a given model.</summary>
internal sealed class Changes(Random random)
{
    private const int MaxTables = 5;
    private const int MaxRows = 40;

    private static readonly string[] Stores = ["MEMORY", "CACHED", "TEXT"];

    // Keys and names are never used twice, so negating a key meets no other.
    private int _lastNumber;

    public static Change Stamp { get; } =
        new("INSERT INTO stamps VALUES (NULL, NEXT VALUE FOR tickets)", model => model with { Stamps = model.Stamps + 1 });

    public static Change CreateStamps { get; } = new(
        "CREATE SEQUENCE tickets; CREATE CACHED TABLE stamps(id IDENTITY, ticket INTEGER)", model => model with { Stamps = 0 });

    /// <param name="model">What the transaction sees.</param>
    /// <param name="committed">What the others see.</param>
    public Change Next(Model model, Model committed)
    {
        var missing = Stores.Except(model.Tables.Values.Select(table => table.Store)).FirstOrDefault();
        if (missing is not null || (model.Tables.Count < MaxTables && random.Next(20) == 0))
        {
            return CreateTable(missing ?? Stores[random.Next(Stores.Length)]);
        }

        var (name, table) = model.Tables.ElementAt(random.Next(model.Tables.Count));
        return random.Next(12) switch
        {
            0 => Stamp,
            _ when table is { Store: "TEXT", IsAttached: false } => SetSource(name, table, model, committed),
            1 or 2 => Define(name, table, committed),
            3 when table.IsAttached && ReferenceEquals(table, committed.Tables.GetValueOrDefault(name)) =>
                SetSource(name, table, model, committed),
            _ when table.Rows.Count < random.Next(MaxRows) => Insert(name, table),
            _ => Modify(name, table),
        };
    }

    private Change CreateTable(string store)
    {
        var name = $"T{++_lastNumber}";
        return new(
            $"CREATE {store} TABLE {name}(id INTEGER PRIMARY KEY, n INTEGER, note VARCHAR)",
            model => model.With(name, new(store, [], [], HasExtra: false)));
    }

    private Change SetSource(string name, ModelTable table, Model seen, Model committed)
    {
        var unused = seen.Released.Where(file => file.Value.HasExtra == table.HasExtra).Select(file => file.Key)
            .Except(seen.Tables.Values.Select(other => other.File));
        var file = random.Next(4) switch
        {
            0 => unused.FirstOrDefault(),
            _ => table.File,
        } ?? $"f{++_lastNumber}.csv";
        if (table.IsAttached && random.Next(2) == 0)
        {
            return new(
                $"SET TABLE {name} SOURCE OFF",
                model => Release(model, table, committed).With(name, table with { Rows = [], IsAttached = false }));
        }

        var attached = table with { Rows = committed.Files.GetValueOrDefault(file)?.Rows ?? [], File = file, IsAttached = true };
        return new(
            $"SET TABLE {name} SOURCE {(file == table.File ? "ON" : $"\"{file}\"")}",
            model => Release(model, table, committed).With(name, attached) with { Attachments = model.Attachments + 1 });
    }

    private Change Insert(string name, ModelTable table)
    {
        var rows = Enumerable.Range(0, random.Next(1, 12)).Select(_ => new ModelRow(++_lastNumber, random.Next(10), Note())).ToList();
        return new(
            $"INSERT INTO {name}(id, n, note) VALUES {string.Join(", ", rows.Select(row => $"({row.Id}, {row.N}, {Quote(row.Note)})"))}",
            model => model.With(name, table with { Rows = table.Rows.AddRange(rows) }));
    }

    private Change Modify(string name, ModelTable table)
    {
        var (low, note) = (random.Next(10), Note());
        var high = low + random.Next(note.Length > 1000 ? 1 : 5);
        return random.Next(4) switch
        {
            0 => Where($"UPDATE {name} SET n = 9 - n", row => row with { N = 9 - row.N }),
            1 => Where($"UPDATE {name} SET id = -id", row => row with { Id = -row.Id }),
            2 => Where($"UPDATE {name} SET note = {Quote(note)}", row => row with { Note = note }),
            _ => Where($"DELETE FROM {name}", _ => null),
        };

        Change Where(string sql, Func<ModelRow, ModelRow?> change) => new(
            $"{sql} WHERE n BETWEEN {low} AND {high}",
            model => model.With(name, table with
            {
                Rows = [.. table.Rows.Select(row => row.N >= low && row.N <= high ? change(row) : row).OfType<ModelRow>()],
            }));
    }

    private Change Define(string name, ModelTable table, Model committed)
    {
        var (column, newName) = (random.Next(2) == 0 ? "N" : "NOTE", $"T{++_lastNumber}");
        return random.Next(10) switch
        {
            0 => new($"DROP TABLE {name}", model => Release(model, table, committed).Without(name)),
            1 when table.Indexed.IsEmpty =>
                new($"ALTER TABLE {name} RENAME TO {newName}", model => model.Without(name).With(newName, table)),
            2 or 3 when table.HasExtra => Alter($"ALTER TABLE {name} DROP COLUMN extra", table with { HasExtra = false }),
            2 or 3 => Alter($"ALTER TABLE {name} ADD COLUMN extra INTEGER DEFAULT 7", table with { HasExtra = true }),
            _ when table.Indexed.Contains(column) =>
                Alter($"DROP INDEX {name}_{column}", table with { Indexed = table.Indexed.Remove(column) }),
            _ => Alter($"CREATE INDEX {name}_{column} ON {name}({column})", table with { Indexed = table.Indexed.Add(column) }),
        };

        Change Alter(string sql, ModelTable altered) => new(sql, model => model.With(name, altered));
    }

    // Some notes fill several pages.
    private string Note() => random.GetString("abcdef,\" '\né€", random.Next(16) == 0 ? random.Next(2000, 9000) : random.Next(150));

    // The file never gets what the releasing transaction itself has changed.
    private static Model Release(Model model, ModelTable table, Model committed) => table is { IsAttached: true, File: { } file }
        ? model with { Released = model.Released.SetItem(file, committed.Files.GetValueOrDefault(file) ?? table with { Rows = [] }) }
        : model;

    private static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
