using Hsql.Ado;
using Pidgin;
using Pidgin.Configuration;

namespace Hsql.Sql.Parsing;

/// <summary>What one run of the grammar knows beside its tokens. Pidgin carries it to every rule as the configuration.</summary>
internal sealed class ParseContext(string text, int tokenCount, Token end) : IConfiguration<Token>
{
    private readonly List<IReadOnlyList<string>> _expected = [];

    public Func<Token, SourcePosDelta> SourcePosCalculator => DefaultConfiguration<Token>.Instance.SourcePosCalculator;

    public IArrayPoolProvider ArrayPoolProvider => DefaultArrayPoolProvider.Instance;

    public string Text => text;

    public int TokenCount => tokenCount;

    /// <summary>The token that stands for everything after the last.</summary>
    public Token End => end;

    /// <summary>How many levels enclose the current token.</summary>
    public int Depth { get; set; }

    /// <summary>The depth of the deepest node of the operand being parsed. It grows as operators wrap that operand.</summary>
    public int Deepest { get; private set; }

    /// <summary>The table of a SELECT INTO, until its statement takes it.</summary>
    public CreateTableStatement? Into { get; set; }

    /// <summary>The index of the furthest token at which a rule failed.</summary>
    public int FailedAt { get; private set; }

    /// <summary>What the rules wanted there. UNION stands for UNION ALL too.</summary>
    public string[] Expected
    {
        get
        {
            var all = _expected.SelectMany(names => names).Distinct().ToList();
            return [.. all.Where(name => !all.Exists(other => name.StartsWith($"{other} ", StringComparison.Ordinal)))];
        }
    }

    public void Expect(int tokenIndex, IReadOnlyList<string> names)
    {
        if (tokenIndex > FailedAt)
        {
            _expected.Clear();
            FailedAt = tokenIndex;
        }

        if (tokenIndex == FailedAt)
        {
            _expected.Add(names);
        }
    }

    /// <summary>Starts to measure an operand, and gives the depth to <see cref="Reach"/> again after it.</summary>
    public int StartOperand()
    {
        var before = Deepest;
        Deepest = Depth;
        return before;
    }

    public void Reach(int depth)
    {
        Deepest = Math.Max(Deepest, depth);
        if (depth > SqlLimits.MaxDepth)
        {
            throw TooDeep();
        }
    }

    private static HsqlException TooDeep() => SqlError.LimitExceeded.With(
        $"The statement is more than {SqlLimits.MaxDepth} levels deep, counting parentheses, subqueries and chained operators.");
}
