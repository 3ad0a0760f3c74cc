using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Hsql.Sql;

/// <summary>Finds the keyword that a word spells, without allocating.</summary>
[Experimental("HSQL001")]
public static class Keywords
{
    private const int SlotMask = 2047;
    private static readonly string[] Texts = Array.ConvertAll(Enum.GetNames<Keyword>(), Spell);
    private static readonly Keyword[] Slots = BuildSlots();

    /// <summary>Every keyword, in upper case.</summary>
    public static IEnumerable<string> All => Texts.Skip(1);

    internal static string TextOf(Keyword keyword) => Texts[(int)keyword];

    internal static Keyword Find(ReadOnlySpan<char> word)
    {
        for (var slot = Hash(word); Slots[slot] != Keyword.None; slot = (slot + 1) & SlotMask)
        {
            if (Ascii.EqualsIgnoreCase(word, TextOf(Slots[slot])))
            {
                return Slots[slot];
            }
        }

        return Keyword.None;
    }

    /// <summary>The SQL for an enum member: CurrentDate is CURRENT_DATE.</summary>
    internal static string Spell(string member)
    {
        var text = new StringBuilder();
        foreach (var letter in member)
        {
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "_" : "").Append(char.ToUpperInvariant(letter));
        }

        return text.ToString();
    }

    // Setting bit 5 folds the case of ASCII letters.
    private static int Hash(ReadOnlySpan<char> word) =>
        (((word[0] | 32) * 961) + ((word[word.Length / 2] | 32) * 131) + ((word[^1] | 32) * 31) + word.Length) & SlotMask;

    private static Keyword[] BuildSlots()
    {
        var slots = new Keyword[SlotMask + 1];
        for (var keyword = 1; keyword < Texts.Length; keyword++)
        {
            var slot = Hash(Texts[keyword]);
            while (slots[slot] != Keyword.None)
            {
                slot = (slot + 1) & SlotMask;
            }

            slots[slot] = (Keyword)keyword;
        }

        return slots;
    }
}
