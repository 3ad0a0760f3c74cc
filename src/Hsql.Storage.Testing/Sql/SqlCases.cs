using static Hsql.Storage.Testing.SqlSteps;
using Case = Hsql.Storage.Testing.Case<Hsql.Storage.Testing.SqlTable>;
using Step = Hsql.Storage.Testing.Step<Hsql.Storage.Testing.SqlTable>;

namespace Hsql.Storage.Testing;

/// <summary>The fixed and the random cases that reach any kind of store through SQL.</summary>
internal sealed class SqlCases(Action<HsqlBuilder> addStore, Domain domain)
{
    private static readonly string[] Shutdowns = ["SHUTDOWN", "SHUTDOWN COMPACT", "SHUTDOWN SCRIPT", "SHUTDOWN IMMEDIATELY"];
    private static readonly int[] Three = [0, 1, 2];
    private static readonly bool[] Both = [false, true];

    public IEnumerable<Case> Values() => domain.Types.Select(type => Of([type], [.. Edges(type), CheckRows]));

    public IEnumerable<Case> Queries() =>
        from type in domain.Types.Concat(domain.LanguageTypes)
        let queries = QueriesOn(type).ToList()
        select Of([type], [.. Edges(type), .. queries, CreateIndex(0), .. queries]);

    public IEnumerable<Case> Refusals() =>
    [
        .. domain.RefusedTypes.Select(type => Of([], [Insert(1), Refused(type)])),
        .. domain.Types.Where(type => domain.RefusedEdges(type).Length > 0)
            .Select(type => Of([type], [.. domain.RefusedEdges(type).Select(Refused)])),
    ];

    public Case Rollbacks() => Numbers(
    [
        Save, Update(0, SqlValue.From(7), Condition.Always), Renumber(1, 50), Insert(60, SqlValue.Null), RepeatKey,
        Save, Delete(Condition.IsNull(0, isNull: false)), Insert(2, SqlValue.From(8)),
        Save, Update(0, SqlValue.Null, Condition.Always), Undo, Undo, Undo,
        Save, Insert(60, SqlValue.From(9)), Save, Renumber(60, 61), Undo, Commit, RepeatKey,
    ]);

    public Case Isolation() => Numbers(
        [Save, Update(0, SqlValue.From(7), Condition.Always), Renumber(1, 50), Insert(60, SqlValue.Null), Commit, ReadTogether]);

    /// <summary>Rows from before a checkpoint, from after it, and from a transaction that is still open.</summary>
    public IEnumerable<Case> Reopenings() => Shutdowns.Select(shutdown => AllTypes(
    [
        Checkpoint("CHECKPOINT"), Renumber(1, 100), Update(0, SqlValue.Null, Condition.Always),
        Save, Renumber(2, 200), Reopen(shutdown), Renumber(3, 300), Reopen(shutdown),
    ]));

    public Case Moves() => AllTypes(
    [
        Move(isInward: false), Renumber(1, 100), Move(isInward: true), Reopen("SHUTDOWN IMMEDIATELY"),
        Move(isInward: false), Reopen("SHUTDOWN"),
    ]);

    public Case RandomStatements(Random random)
    {
        var types = random.GetItems(domain.Types, Three.Length);
        var rows = Enumerable.Range(0, 30).Select(_ => domain.Row(random, types)).ToArray();
        var steps = Enumerable.Range(0, 80).Select(_ => random.Next(100) switch
        {
            < 35 => Insert(random.Next(60), random.Pick(rows)),
            < 43 when random.Pick(Three) is var column => Update(column, domain.Value(random, types[column]), Where()),
            < 47 => Renumber(random.Next(60), random.Next(60)),
            < 51 => Delete(Where().And(Where())),
            < 57 => Save,
            < 61 => Undo,
            < 64 => Commit,
            < 66 => RepeatKey,
            < 69 => CreateIndex([.. random.GetItems(Three, 2).Distinct()]),
            < 70 => Checkpoint(random.Pick(["CHECKPOINT", "CHECKPOINT DEFRAG"])),
            < 72 => Reopen(random.Pick(Shutdowns)),
            < 86 => Select(random.GetItems(Three, random.Next(3)), random.Next(2) == 0 ? Where() : Where().And(Where())),
            _ => Select(Three, Where(), new(random.Pick(Three), random.Pick(Both), random.Pick(Both)), random.Next(1, 6)),
        });
        return Of(types, [.. steps, CheckRows], isDefaultStore: random.Next(2) == 0);

        Condition Where()
        {
            var column = random.Pick(Three);
            return random.Next(8) switch
            {
                0 => Condition.IsNull(column, random.Pick(Both)),
                1 => Condition.In(types, column, [Operand(column), Operand(column)]),
                _ => Condition.Compare(types, new(column, (ComparisonOperator)random.Next(6), Operand(column))),
            };
        }

        SqlValue Operand(int column) =>
            random.Next(3) > 0 && random.Pick(rows)[column] is { IsNull: false } present ? present : random.NextValue(types[column].Kind);
    }

    private static IEnumerable<Step> QueriesOn(SqlType type)
    {
        var operands = EdgeValues.Of(type.Kind);
        SqlValue[] otherKinds = type.Kind.IsNumber() ? [SqlValue.From(0.5m), SqlValue.From(1.5), SqlValue.From(1L << 40)] : [];
        IEnumerable<Condition> conditions =
        [
            .. from value in operands.Concat(otherKinds)
               from comparison in Enum.GetValues<ComparisonOperator>()
               select Condition.Compare([type], new(0, comparison, value)),
            Condition.In([type], 0, [operands[0], operands[^1]]),
            .. Both.Select(isNull => Condition.IsNull(0, isNull)),
        ];
        return
        [
            .. conditions.Select(where => Select([], where)),
            .. from isDescending in Both
               from nullsFirst in Both
               from limit in new int?[] { null, 3 }
               select Select([0], Condition.Always, new(0, isDescending, nullsFirst), limit),
        ];
    }

    private IEnumerable<Step> Edges(SqlType type) => domain.Edges(type).Append(SqlValue.Null).Select((value, id) => Insert(id, value));

    private Case Numbers(Step[] steps) => Of([SqlType.Integer], [.. Edges(SqlType.Integer), .. steps]);

    private Case AllTypes(Step[] steps)
    {
        var columns = Array.ConvertAll(domain.Types, domain.Edges);
        var rows = Enumerable.Range(0, columns.Max(values => values.Length) + 1)
            .Select(id => Insert(id, Array.ConvertAll(columns, values => values.ElementAtOrDefault(id))));
        return Of(domain.Types, [.. rows, CreateIndex(0), .. steps]);
    }

    private Case Of(SqlType[] types, IReadOnlyList<Step> steps, bool isDefaultStore = false) => new(
        $"(ID INTEGER PRIMARY KEY{string.Concat(types.Select((type, i) => $", C{i} {Words.Type(type)}"))})",
        () => new(addStore, types, isDefaultStore),
        steps);
}
