using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Scaffolding;

namespace Hsql.EntityFrameworkCore.Design;

/// <summary>The schemas and tables that were asked for. A name without quotes matches in any case.</summary>
internal sealed class Selection(DatabaseModelFactoryOptions options)
{
    private readonly HashSet<string> _schemasFound = [];
    private readonly HashSet<string> _tablesFound = [];

    public IEnumerable<string> Unmatched => options.Schemas.Except(_schemasFound).Select(schema => $"the schema '{schema}'")
        .Concat(options.Tables.Except(_tablesFound).Select(table => $"the table '{table}'"));

    private bool IsEverything => !options.Schemas.Any() && !options.Tables.Any();

    public bool HasTable(string schema, string table)
    {
        var named = options.Tables.Where(choice => Matches(choice, table) || Enumerable.Range(0, choice.Length)
            .Any(dot => choice[dot] == '.' && Matches(choice[..dot], schema) && Matches(choice[(dot + 1)..], table))).ToList();
        _tablesFound.UnionWith(named);
        return (HasSchema(schema) && table != HistoryRepository.DefaultTableName) || named.Count > 0;
    }

    /// <summary>Whether all that a schema holds was asked for.</summary>
    public bool HasSchema(string schema)
    {
        var named = options.Schemas.Where(choice => Matches(choice, schema)).ToList();
        _schemasFound.UnionWith(named);
        return IsEverything || named.Count > 0;
    }

    private static bool Matches(string choice, string name) =>
        choice.Equals(name, StringComparison.OrdinalIgnoreCase) || choice == SqlText.Delimit(name);
}
