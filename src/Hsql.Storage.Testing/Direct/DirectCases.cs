using static Hsql.Storage.Testing.DirectSteps;
using Case = Hsql.Storage.Testing.Case<Hsql.Storage.Testing.DirectTable>;
using Step = Hsql.Storage.Testing.Step<Hsql.Storage.Testing.DirectTable>;

namespace Hsql.Storage.Testing;

/// <summary>The fixed and the random cases for an <see cref="ITableStore"/>.</summary>
internal sealed class DirectCases(TestDatabase database, Domain domain)
{
    public const int KindsOfWrite = 3;

    private static readonly int[] Four = [0, 1, 2, 3];
    private static readonly bool[] Both = [false, true];

    private SqlType[] Types { get; } = [.. domain.Types, .. domain.LanguageTypes];

    public IEnumerable<Case> Values() => PerType((_, values) =>
    [
        Read([.. Enumerable.Range(0, values.Length).Reverse().Select(i => (long)i)], [0, 0]),
        CheckRows,
        .. values.Select((value, i) => Update(values.Length - 1 - i, [0], [value])),
        CheckRows,
        Scan(0, [], [], 3),
    ]);

    public IEnumerable<Case> Filters() => PerType((type, _) =>
        from value in Operands(type.Kind)
        from comparison in Enum.GetValues<ComparisonOperator>()
        select Scan(0, [], [new(0, comparison, value)], RowBatch.MaxRows));

    public IEnumerable<Case> Order() => PerType((_, values) =>
    [
        CreateIndex(0),
        CheckIndexes,
        .. values.Select((value, i) => Insert(200 - i, value)),
        .. values.Select((_, i) => Delete(i * 2)),
        CheckIndexes,
    ]);

    public IEnumerable<Case> Ranges() => PerType((type, values) =>
    [
        CreateIndex(0),
        DirectSteps.Ranges([0],
        [
            .. from value in Operands(type.Kind).Append(SqlValue.Null)
               from excludes in Both
               from isDescending in Both
               let first = new[] { values[0], SqlValue.From(0L) }
               from bounds in new SqlValue[][][] { [[value], []], [[], [value]], [[value], [value]], [first, [value]] }
               select new IndexRead(bounds[0], excludes, bounds[1], excludes, isDescending, isDescending == excludes ? 100 : 2),
        ]),
    ]);

    public Case Gaps()
    {
        long[] rowIds = [5, 3, 1_023, 1_024, 0, 70_000, 1L << 31, (1L << 40) + 1, 2_048];
        return Of([SqlType.Integer],
        [
            CheckRows,
            .. rowIds.Select((rowId, i) => Insert(rowId, SqlValue.From(i))),
            .. rowIds.SelectMany(rowId => new[] { Scan(rowId, [0], [], 1), Scan(rowId + 1, [0], [], 2) }),
            .. rowIds.SelectMany(rowId => new[] { Delete(rowId), CheckRows }),
            Insert(3, SqlValue.From(-1)),
            CheckRows,
        ]);
    }

    public Case Apart() => Of([SqlType.Integer],
    [
        CreateIndex(0), CreateIndex(0), Insert(0, SqlValue.From(1)), WriteTwin([SqlValue.From(2)]),
        DropIndex, Insert(1, SqlValue.From(0)), CheckIndexes,
    ]);

    public IEnumerable<Case> Refusals() =>
        from type in domain.Types
        from value in domain.RefusedEdges(type)
        select Of([SqlType.Integer, SqlType.Integer, type],
        [
            CreateIndex(0),
            Refused(Insert(0, SqlValue.From(1), SqlValue.From(1), value)),
            new(Rules.Atomic, () => "Insert a row of NULLs under that id, and update C1 and C2 to 2 and that value", table =>
            {
                table.Model.Insert(0, new SqlValue[3]);
                Refused(Update(0, [1, 2], [SqlValue.From(2), value])).Run(table);
            }),
        ]);

    /// <summary>A value that overflows any buffer. Each case has one such write, since a durable table may be unusable after it.</summary>
    public IEnumerable<Case> FullDisk()
    {
        var text = SqlValue.From(new string('x', 300_000));
        Step[] writes = [Insert(9, SqlValue.From(9), text), Update(0, [1], [text]), Delete(0)];
        return domain.Types.Contains(SqlType.VarChar) && domain.Edges(SqlType.VarChar).Any(value => value.AsText.Length > 1_000)
            ? writes.Select(write => Of(
                [SqlType.Integer, SqlType.VarChar], [CreateIndex(0), Insert(0, SqlValue.From(0), SqlValue.From("a")), OnFullDisk(write)]))
            : [];
    }

    public Case Overlap()
    {
        var random = new Random(1);
        var types = random.GetItems(Types, 3);
        return Of(types, [CreateIndex(0), Fill(1_500, id => domain.Row(new Random(id), types)), ReadTogether([1, 0])]);
    }

    public Case DeepIndex(int count, long stride)
    {
        long[] doomed = [.. Enumerable.Range(0, count).Select(id => (long)id)];
        new Random(5).Shuffle(doomed.AsSpan(count / 3));
        return Of([SqlType.BigInt],
        [
            CreateIndex(0),
            Fill(count, id => [SqlValue.From(id * stride % (1L << 33) / 3)]),
            CheckIndexes,
            .. doomed.Chunk((count / 3) - 10).SelectMany(part => new Step[]
            {
                new(Rules.Write, () => $"Delete the rows {Words.List(part)}", table => Array.ForEach(part, id => Delete(id).Run(table))),
                CheckIndexes,
            }),
        ]);
    }

    public Case RandomRows(Random random)
    {
        var (types, rows, steps) = (random.GetItems(Types, 4), new SortedDictionary<long, SqlValue[]>(), new List<Step>());
        for (var round = 0; round < 3; round++)
        {
            Churn(random, types, rows, steps, updatable: Four);
            var columns = random.GetItems(Four, random.Next(4));
            long[] rowIds = rows.Count == 0 ? [] : random.GetItems([.. rows.Keys], 50);
            steps.AddRange([Read(rowIds, columns), CheckRows]);
            foreach (var comparison in Enum.GetValues<ComparisonOperator>())
            {
                var filters = Array.ConvertAll(
                    random.GetItems(Four, random.Pick([1, 1, 2])),
                    column => new ColumnFilter(column, comparison, Domain.Operand(random, types[column].Kind)));
                steps.Add(Scan(random.Next(2) * rowIds.FirstOrDefault(), columns, filters, random.Pick([1, 7, 100, RowBatch.MaxRows])));
            }
        }

        return Of(types, steps);
    }

    public Case RandomIndexes(Random random)
    {
        var (types, rows) = (random.GetItems(Types, 4), new SortedDictionary<long, SqlValue[]>());
        var key = random.Pick<int[]>([[0], [0], [1, 0], [2, 0, 1]]);
        List<Step> steps = [CreateIndex(key)];
        for (var round = 0; round < 3; round++)
        {
            Churn(random, types, rows, steps, updatable: [3]);
            var all = rows.ToArray();
            var reads = new IndexRead[20];
            for (var i = 0; i < reads.Length; i++)
            {
                var low = Bound(random, types, key, all);
                var high = random.Next(3) == 0 ? low : Bound(random, types, key, all);
                var room = random.Pick([1, 10, all.Length + 1]);
                reads[i] = new(low, random.Next(3) == 0, high, random.Next(3) == 0, random.Next(2) == 0, room);
            }

            // One index has been kept up to date, and one is built now.
            steps.AddRange([CreateIndex(key), CheckIndexes, DirectSteps.Ranges(key, reads), DropIndex]);
        }

        return Of(types, steps);
    }

    private static IEnumerable<SqlValue> Operands(SqlKind kind) =>
        (kind.IsNumber() ? new[] { kind, SqlKind.BigInt, SqlKind.Decimal, SqlKind.Double } : [kind]).Distinct().SelectMany(EdgeValues.Of);

    private static Step Fill(int count, Func<int, SqlValue[]> row) => new(
        Rules.Write,
        () => $"Insert rows 0 to {count - 1}: {Words.List([.. Enumerable.Range(0, count).Select(id => Words.Row(row(id)))])}",
        table =>
        {
            for (var id = 0; id < count; id++)
            {
                table.Model.Insert(id, row(id));
            }
        })
    {
        Simpler = Enumerable.Range(0, count > 1 ? 1 : 0).Select(_ => Fill(count / 2, row)),
    };

    private static SqlValue[] Bound(Random random, SqlType[] types, int[] key, KeyValuePair<long, SqlValue[]>[] rows)
    {
        var (rowId, row) = rows.Length == 0 ? new(0, new SqlValue[types.Length]) : random.Pick(rows);
        var bound = new SqlValue[random.Next(key.Length + 2)];
        for (var i = 0; i < bound.Length; i++)
        {
            var (kind, present) = i < key.Length ? (types[key[i]].Kind, row[key[i]]) : (SqlKind.BigInt, SqlValue.From(rowId));
            bound[i] = random.Next(3) > 0 ? present : random.Next(10) == 0 ? SqlValue.Null : Domain.Operand(random, kind);

            // Several exact numbers can equal one DOUBLE, and then the entries that match what follows are not one range.
            if (bound[i].Kind == SqlKind.Double && kind != SqlKind.Double)
            {
                return bound[..(i + 1)];
            }
        }

        return bound;
    }

    // Inserts with ids that are a little out of order and have gaps, then updates, then deletes anything from a few rows to all.
    private void Churn(Random random, SqlType[] types, SortedDictionary<long, SqlValue[]> rows, List<Step> steps, int[] updatable)
    {
        var next = rows.Keys.LastOrDefault() + random.Pick([0, 0, 0, 5_000, 1L << 33]);
        var (disorder, stride) = (random.Pick([0, 0, 30, 3_000]), random.Pick([1, 1, 1, 3, 700]));
        for (var left = random.Pick([3, 30, 200, 1_500]); left > 0; left--, next += stride)
        {
            var rowId = Math.Max(next - random.Next(disorder), 0);
            if (rows.TryAdd(rowId, domain.Row(random, types)))
            {
                steps.Add(Insert(rowId, rows[rowId]));
            }
        }

        var deletedShare = random.Pick([0, 0.05, 0.6, 0.95, 1]);
        foreach (var rowId in rows.Keys.OrderBy(_ => random.Next()).ToList())
        {
            if (random.NextDouble() < deletedShare)
            {
                rows.Remove(rowId);
                steps.Add(Delete(rowId));
            }
            else if (random.Next(10) == 0)
            {
                int[] columns = [.. random.GetItems(updatable, 2).Distinct()];
                steps.Add(Update(rowId, columns, Array.ConvertAll(columns, column => domain.Value(random, types[column]))));
            }
        }
    }

    // A table of one column for each type, with its edge values and NULL.
    private IEnumerable<Case> PerType(Func<SqlType, SqlValue[], IEnumerable<Step>> checks) =>
        from type in Types
        let values = domain.Edges(type).Append(SqlValue.Null).ToArray()
        select Of([type], [.. values.Select((value, i) => Insert(i, value)), .. checks(type, values)]);

    private Case Of(SqlType[] types, IReadOnlyList<Step> steps) =>
        new($"({string.Join(", ", types.Select((type, i) => $"C{i} {Words.Type(type)}"))})", () => new(database, types), steps);
}
