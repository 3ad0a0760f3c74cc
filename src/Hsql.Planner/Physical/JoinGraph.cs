using Hsql.Planner.Expressions;
using Hsql.Planner.Rules;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Physical;

/// <summary>The inputs of a run of inner joins, the conditions that link them, and the rows that any set of them gives.</summary>
/// <remarks>A set of inputs is a flag for each. Its rows do not depend on the order of joining, so plans for it can be compared.</remarks>
internal sealed class JoinGraph
{
    private readonly Evidence _evidence;
    private readonly List<Link> _all = [];
    private readonly List<Link>[] _links;
    private readonly List<(int Other, double Factor)>[] _compositeKeys;
    private readonly Dictionary<(int Input, ulong Links), double> _seekCosts = [];

    /// <param name="inputs">The inputs.</param>
    /// <param name="classes">The columns that are equal.</param>
    /// <param name="conjuncts">The other conditions.</param>
    /// <param name="owners">The input of each column.</param>
    /// <param name="evidence">The evidence.</param>
    public JoinGraph(
        List<JoinInput> inputs,
        List<EqualColumns> classes,
        List<BoundExpression> conjuncts,
        Dictionary<PlanColumn, int> owners,
        Evidence evidence)
    {
        (Inputs, _evidence) = (inputs, evidence);
        _links = [.. inputs.Select(_ => new List<Link>())];
        _compositeKeys = [.. inputs.Select(_ => new List<(int, double)>())];
        _all.AddRange(classes.Select(LinkOf));
        foreach (var conjunct in conjuncts)
        {
            int[] Readers(BoundExpression value) => [.. value.GetColumns().Where(owners.ContainsKey).Select(c => owners[c]).Distinct()];
            var read = Readers(conjunct);
            if (read.Length < 2 || conjunct.IsVolatile)
            {
                Unattached.Add(conjunct);
                continue;
            }

            var isKey = conjunct is BoundComparison { Operator: ComparisonOperator.Equal, Operands: [var x, var y] }
                && Readers(x).Length > 0 && Readers(y).Length > 0 && !Readers(x).Intersect(Readers(y)).Any();
            var width = isKey ? WidthOf(conjunct.Operands[0].Type) : 0;
            _all.Add(new Link(read, width) { Condition = conjunct, Share = ShareOf(conjunct, read) });
        }

        _all.ForEach(link => Array.ForEach(link.Inputs, input => _links[input].Add(link)));
        FindCompositeKeys();
    }

    public List<JoinInput> Inputs { get; }

    /// <summary>The conditions that must wait until all inputs are joined.</summary>
    public List<BoundExpression> Unattached { get; } = [];

    /// <summary>The inputs that one has a condition with and no third.</summary>
    public IEnumerable<int> Neighbours(int input) =>
        _links[input].Where(link => link.IsPairwise).SelectMany(link => link.Inputs).Where(other => other != input);

    /// <summary>Whether a condition joins an input to a set that does not have it.</summary>
    public bool Connects(int input, bool[] set) => _links[input].Exists(link => link.Applies(input, set));

    /// <summary>The size of the key by which an input hashes against a set: 0 for none, 1 for one integer, or else more.</summary>
    public int KeyWidth(int input, bool[] set) => _links[input].Sum(link => link.Applies(input, set) ? link.Width : 0);

    /// <summary>For each input, its keys as bits. The bits that two sets share count the width of the key between them.</summary>
    public UInt128[] KeyBits()
    {
        var (bits, next) = (new UInt128[Inputs.Count], UInt128.One);
        foreach (var link in _all.Where(link => link.IsPairwise))
        {
            for (var i = 0; i < link.Width; i++, next <<= 1)
            {
                Array.ForEach(link.Inputs, input => bits[input] |= next);
            }
        }

        return bits;
    }

    /// <summary>The factor by which joining an input to a set multiplies the set's rows.</summary>
    public double Growth(int input, ReadOnlySpan<bool> set)
    {
        var (growth, composite) = (Inputs[input].Alone.Rows, 1.0);
        foreach (var link in _links[input])
        {
            growth *= !link.Applies(input, set) ? 1 : link.Class is null ? link.Share : link.ShareOfMember(input, set);
        }

        foreach (var (other, factor) in _compositeKeys[input])
        {
            composite = set[other] ? Math.Max(composite, factor) : composite;
        }

        return growth * composite;
    }

    /// <summary>What it costs to seek the matches of one row of a set in an input; infinite where no index serves.</summary>
    public double SeekCost(int input, ReadOnlySpan<bool> set)
    {
        var applied = 0UL;
        for (var i = 0; i < _links[input].Count && Inputs[input].Table is not null; i++)
        {
            applied |= _links[input][i].Applies(input, set) ? 1UL << i : 0;
        }

        if (!_seekCosts.TryGetValue((input, applied), out var cost))
        {
            var left = set.ToArray();
            var seek = applied == 0 ? null : JoinMethods.Seek(Inputs[input], Between(i => left[i], i => i == input), _evidence);
            _seekCosts[(input, applied)] = cost = seek?.Cost ?? double.PositiveInfinity;
        }

        return cost;
    }

    /// <summary>The conditions of a join of two sets.</summary>
    public List<BoundExpression> Between(Predicate<int> isLeft, Predicate<int> isRight) => [.. _all
        .Where(link => Array.Exists(link.Inputs, isRight) && Array.Exists(link.Inputs, isLeft))
        .Select(link => link.Class?.Between(isLeft, isRight)
            ?? (Array.TrueForAll(link.Inputs, input => isLeft(input) || isRight(input)) ? link.Condition : null))
        .OfType<BoundExpression>()];

    private static int WidthOf(SqlType key) => key.Kind.OrdersByBits() ? 1 : 2;

    // The inputs have already been filtered by what an OR implies for each, and that must not count twice.
    private double ShareOf(BoundExpression condition, int[] read)
    {
        var evidence = condition is BoundJunction ? _evidence : _evidence.About(read.Max(input => Inputs[input].Alone.Rows));
        var implied = condition is BoundJunction
            ? read.Select(input => ImpliedFilters.Restrict(condition, [.. Inputs[input].Logical.Columns])).OfType<BoundExpression>()
            : [];
        return Math.Min(1, evidence.Share([condition]) / Math.Max(double.Epsilon, evidence.Share(implied)));
    }

    private Link LinkOf(EqualColumns equal)
    {
        var members = equal.Members;
        var domains = _evidence.Domains(
            members.ConvertAll(member => (member.Column, Inputs[member.Input].Alone.Rows)), sparesSamples: true);
        var shares = new double[members.Count];
        foreach (var (i, (input, column)) in members.Index())
        {
            // Each input has had the same conditions on its member, so they have already narrowed the domain that all share.
            var evidence = _evidence.About(Inputs[input].Alone.Rows);
            var own = EqualColumns.ConditionsOn(Inputs[input].Logical, column);
            var isOneValue = own.Exists(test => test is BoundComparison { Operator: ComparisonOperator.Equal });
            domains[i] = isOneValue ? 1 : Math.Max(1, domains[i] * evidence.Share(own));
            var mayBeNull = own.Count == 0 && column.Table?.Columns[column.Ordinal].IsNullable == true;
            shares[i] = mayBeNull ? evidence.Of(column)?.ValueShare ?? 1 : 1;
        }

        var width = WidthOf(members[0].Column.Type);
        return new([.. members.Select(member => member.Input)], width) { Class = equal, Domains = domains, ValueShares = shares };
    }

    // The columns of a composite key are far from independent: together they have no more values than the smaller table has rows.
    private void FindCompositeKeys()
    {
        for (var input = 0; input < Inputs.Count; input++)
        {
            var shared = _links[input].Where(link => link.Class is not null)
                .SelectMany(link => link.Inputs, (link, other) => (link, other));
            foreach (var key in shared.Where(pair => pair.other != input).GroupBy(pair => pair.other, pair => pair.link))
            {
                if (key.Count() > 1)
                {
                    var domains = key.Select(link => Math.Max(link.DomainOf(input), link.DomainOf(key.Key))).ToList();
                    var product = domains.Aggregate((x, y) => x * y);
                    var rows = Math.Min(TableRows(key.First(), input), TableRows(key.First(), key.Key));
                    _compositeKeys[input].Add((key.Key, product / Math.Clamp(rows, domains.Max(), product)));
                }
            }
        }
    }

    private double TableRows(Link link, int input) => Math.Max(
        Inputs[input].Alone.Rows,
        link.Class!.Members[Array.IndexOf(link.Inputs, input)].Column.Table is { } table ? _evidence.Rows(table) : 1);

    /// <summary>A class of equal columns, which links any two of its inputs, or one condition, which needs them all.</summary>
    private sealed record Link(int[] Inputs, int Width)
    {
        public bool IsPairwise => Class is not null || Inputs.Length == 2;

        public EqualColumns? Class { get; init; }

        public double[] Domains { get; init; } = [];

        public double[] ValueShares { get; init; } = [];

        public BoundExpression? Condition { get; init; }

        public double Share { get; init; }

        public double DomainOf(int input) => Domains[Array.IndexOf(Inputs, input)];

        public bool Applies(int input, ReadOnlySpan<bool> set)
        {
            var present = 0;
            foreach (var other in Inputs)
            {
                present += other != input && set[other] ? 1 : 0;
            }

            return Class is null ? present == Inputs.Length - 1 : present > 0;
        }

        // The members that are joined already have the values of the one with the fewest, so more equalities would add nothing.
        public double ShareOfMember(int input, ReadOnlySpan<bool> set)
        {
            var (fewest, present, valueShare) = (double.MaxValue, 0, 1.0);
            for (var i = 0; i < Inputs.Length; i++)
            {
                if (set[Inputs[i]])
                {
                    (fewest, valueShare) = (Math.Min(fewest, Domains[i]), ++present == 1 ? ValueShares[i] : 1);
                }
            }

            return valueShare * ValueShares[Array.IndexOf(Inputs, input)] / Math.Max(fewest, DomainOf(input));
        }
    }
}
