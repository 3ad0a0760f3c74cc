using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;

namespace Hsql.Cli.Transfer.Fitting;

/// <summary>Maps each spelling to the same new one everywhere, so that views can be renamed without binding them.</summary>
internal sealed class NameMap(Naming from, Naming to, bool keepsCase, Notes notes)
{
    private readonly Dictionary<string, string> _displaced = [];
    private readonly HashSet<string> _used = new(to.Comparer);

    public string this[string name] => _displaced.GetValueOrDefault(name) ?? Fit(Fold(name));

    /// <summary>Keeps apart the names within each scope, such as the columns of one table.</summary>
    public void Separate(List<List<string>> scopes)
    {
        _used.UnionWith(scopes.SelectMany(scope => scope).Select(name => this[name]));
        foreach (var scope in scopes)
        {
            // A name that needs no quotes has the first claim.
            HashSet<string> taken = new(to.Comparer);
            foreach (var name in scope.Distinct().OrderBy(name => !from.WorksUnquoted(name)).Where(name => !taken.Add(this[name])))
            {
                _displaced[name] = Claim(this[name], _used);
            }
        }

        foreach (var name in scopes.SelectMany(scope => scope).Distinct().Where(name => this[name] != Fold(name)))
        {
            notes.Change($"The name {name}", $"it is {this[name]} in the target, which cannot take it or has it already");
        }
    }

    /// <summary>Takes a name, with a number after it if that is needed to make it new.</summary>
    public string Claim(string name, HashSet<string> taken)
    {
        var candidate = name;
        for (var number = 2; !taken.Add(candidate); number++)
        {
            candidate = Cut(name, $"_{number}");
        }

        return candidate;
    }

    // PostgreSQL folds only ASCII letters, but users of every engine write the others in lower case.
    private string Fold(string name) => !keepsCase && from.WorksUnquoted(name) ? to.Fold(name) : name;

    private string Fit(string name)
    {
        name = to.TakesAnyCharacter ? name : Unicode.Repair(name).Replace('\0', '_');
        var isRefused = name == "" || to.ReservedNames.Contains(name)
            || (to.ReservedPrefix is { } prefix && name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        return Cut(isRefused ? $"_{name}" : name, "");
    }

    private string Cut(string name, string suffix)
    {
        while (Unicode.Utf8.GetByteCount(name) + suffix.Length > to.MaxBytes)
        {
            name = name[..^(char.IsLowSurrogate(name[^1]) ? 2 : 1)];
        }

        return name + suffix;
    }
}
