using System.Text;
using Hsql.Sql;

namespace Hsql.Cli.SqlTool.Pl;

/// <summary>PL's variables, and their expansion in commands.</summary>
internal sealed class Variables(IReadOnlyDictionary<string, string> initial, SystemProperties properties)
{
    /// <summary>The variable that has the last statement's first value or count.</summary>
    public const string LastResult = "?";

    private const int DeepestExpansion = 32;

    private readonly Dictionary<string, string> _values = new(initial);

    /// <summary>Off until PL is first used, so that other scripts may hold any text.</summary>
    public bool Expands { get; set; } = initial.Count > 0;

    public IEnumerable<string> Names => _values.Keys;

    /// <summary>The text that stands for NULL in variables, DSV files and SqlTool's layout.</summary>
    public string NullText => this["*NULL_REP_TOKEN"] ?? this["*DSV_NULL_REP"] ?? this["*CSV_NULL_REP"] ?? "[null]";

    /// <summary>Null is a variable that is not set.</summary>
    public string? this[string name]
    {
        get => _values.GetValueOrDefault(name);
        set
        {
            if (value is null)
            {
                _values.Remove(name);
            }
            else
            {
                _values[name] = value;
            }
        }
    }

    public string Require(string name) => this[name] ?? throw new CommandFailure($"The variable {name} is not set.");

    /// <summary>Replaces each <c>${PROPERTY}</c> and <c>*{VARIABLE}</c>.</summary>
    public string Expand(string text) =>
        Expands ? Replace(Replace(text, "${", name => properties[name], 0), "*{", name => this[name], 0) : text;

    /// <summary>Also replaces a first word of the form <c>/VARIABLE</c>.</summary>
    public string ExpandSql(string sql)
    {
        if (Expands && sql is ['/', not ('*' or '/'), ..])
        {
            var end = sql.AsSpan().IndexOfAny(" \t\r\n;") is >= 0 and var found ? found : sql.Length;
            sql = Require(sql[1..end]) + sql[end..];
        }

        return Expand(sql);
    }

    private static string Replace(string text, string opening, Func<string, string?> find, int depth)
    {
        var (result, done) = (new StringBuilder(), 0);
        while (text.IndexOf(opening, done, StringComparison.Ordinal) is >= 0 and var start)
        {
            var end = text.IndexOf('}', start);
            var name = end >= 0 ? text[(start + opening.Length)..end] : throw new CommandFailure($"A {opening} has no closing brace.");
            var value = name is [':', .. var optional] ? find(optional) ?? "" : find(name);
            if (value is null || depth > DeepestExpansion)
            {
                throw new CommandFailure($"{opening}{name}}} {(value is null ? "is not set" : "refers to itself")}.");
            }

            if (result.Append(text, done, start - done).Append(Replace(value, opening, find, depth + 1)).Length > SqlLimits.MaxLength)
            {
                throw new CommandFailure($"With its variables, the command has over {SqlLimits.MaxLength} characters.");
            }

            done = end + 1;
        }

        return done == 0 ? text : result.Append(text, done, text.Length - done).ToString();
    }
}
