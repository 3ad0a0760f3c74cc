using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Csv;

/// <summary>The names of the files in a folder of tables. They follow from the design alone, and suit every file system.</summary>
internal static partial class CsvFolder
{
    public const string SchemaFile = "hsql-schema.sql";

    private const int MaxLength = 60;

    public static Dictionary<QualifiedName, string> FilesOf(Design design)
    {
        var stems = design.Tables
            .ToLookup(table => Stem(design.Describe(table.Name)), table => table.Name, StringComparer.OrdinalIgnoreCase);
        return stems.SelectMany(group => group.Select(name => (name, FileName(name, isShared: group.Count() > 1)))).ToDictionary();

        string FileName(QualifiedName name, bool isShared) => Stem(design.Describe(name)) + (isShared
            ? $"~{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Trees.Quote(name))), 0, 6)}.csv"
            : ".csv");
    }

    private static string Stem(string name) => Unsafe().Replace(name.Length > MaxLength ? name[..MaxLength] : name, "_");

    // Also a first dot, which hides a file, and the names that Windows keeps for devices.
    [GeneratedRegex(@"[^\w .-]|^[. -]|^(?=(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|$))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unsafe();
}
