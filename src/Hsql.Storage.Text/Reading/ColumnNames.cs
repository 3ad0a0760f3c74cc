using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>Turns a header's cells into names that SQL can tell apart.</summary>
internal static class ColumnNames
{
    public static string[] Of(string?[] cells)
    {
        var written = Array.ConvertAll(cells, cell => cell is null or "" ? null : IsPlain(cell) ? cell.ToUpperInvariant() : cell);

        // A name that is made up never takes one that the file has further on.
        HashSet<string> taken = [.. written.OfType<string>()];
        Dictionary<string, int> uses = [];
        var names = new string[cells.Length];
        for (var i = 0; i < names.Length; i++)
        {
            var stem = written[i] ?? $"C{i + 1}";
            names[i] = stem;
            if (written[i] is null ? !taken.Add(stem) : !uses.TryAdd(stem, 1))
            {
                var number = uses.GetValueOrDefault(stem, 1);
                do
                {
                    names[i] = $"{stem}_{++number}";
                }
                while (!taken.Add(names[i]));

                if (written[i] is not null)
                {
                    uses[stem] = number;
                }
            }
        }

        return names;
    }

    /// <summary>The type that the option <c>types</c> gives each column, if any.</summary>
    public static SqlType?[] Match(string[] names, IReadOnlyList<ColumnSchema> given, string fileName)
    {
        var types = new SqlType?[names.Length];
        foreach (var (name, type) in given)
        {
            var index = Array.IndexOf(names, name) is >= 0 and var exact
                ? exact
                : Array.FindIndex(names, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (index < 0)
            {
                throw SqlError.ColumnNotFound.With(
                    $"The option types names {CsvErrors.Show(name)}, but file {fileName} has no such column."
                    + Spelling.Suggest(name, names));
            }

            types[index] = type;
        }

        return types;
    }

    private static bool IsPlain(string name) =>
        (char.IsLetter(name[0]) || name[0] == '_') && name.All(character => char.IsLetterOrDigit(character) || character == '_');
}
