using System.Globalization;
using Hsql.Sql;

namespace Hsql.Engine.Catalogs;

/// <summary>The names of SET DATABASE COLLATION: 1.8's, which are the languages' English names, and .NET's culture names.</summary>
internal static class Collations
{
    // The names for which 1.8 and .NET differ.
    private static readonly (string Name, string Culture)[] Spellings =
    [
        ("Latin1_General", "en"), ("Danish_Norwegian", "nb"), ("Norwegian", "nn"), ("Azerbaijani_Latin", "az-Latn"),
        ("Azerbaijani_Cyrillic", "az-Cyrl"), ("Serbian_Latin", "sr-Latn"), ("Serbian_Cyrillic", "sr-Cyrl"), ("Uzbek_Latin", "uz-Latn"),
        ("Bengali", "bn"), ("Kirghiz", "ky"), ("Oriya", "or"), ("Maori", "mi"), ("Guarani", "gn"), ("Inuktitut", "iu"), ("Tswana", "tn"),
        ("Venda", "ve"),
    ];

    /// <summary>One name for each language that this process has culture data for.</summary>
    public static IEnumerable<string> Names => CultureInfo.GetCultures(CultureTypes.NeutralCultures)
        .Where(culture => culture.Name.Length > 0)
        .Select(culture => Array.Find(Spellings, spelling => spelling.Culture == culture.Name).Name ?? culture.EnglishName)
        .Distinct();

    public static Collation Get(string name, SyntaxNode at)
    {
        var cultures = CultureInfo.GetCultures(CultureTypes.AllCultures).Where(culture => culture.Name.Length > 0).ToList();
        if (cultures.Count == 0)
        {
            throw at.Error(
                SqlError.NotSupported, $"The collation {name} needs culture data, and this process has InvariantGlobalization on.");
        }

        var names = cultures.Select(culture => culture.EnglishName).Concat(Spellings.Select(spelling => spelling.Name));
        var found = Array.Find(Spellings, spelling => Matches(spelling.Name)).Culture
            ?? cultures.Find(culture => Matches(culture.Name) || (culture.IsNeutralCulture && Matches(culture.EnglishName)))?.Name
            ?? throw at.Error(SqlError.InvalidArgument, $"There is no collation {name}.{Spelling.Suggest(name, names)}");
        return new Collation { Language = CompareInfo.GetCompareInfo(found) };

        bool Matches(string candidate) => candidate.Equals(name, StringComparison.OrdinalIgnoreCase);
    }
}
