namespace Hsql.Bench;

/// <summary>The values that TPC-H's text columns take.</summary>
internal static class TpchWords
{
    public static readonly string[] Regions = ["AFRICA", "AMERICA", "ASIA", "EUROPE", "MIDDLE EAST"];

    public static readonly (string Name, int Region)[] Nations =
    [
        ("ALGERIA", 0), ("ARGENTINA", 1), ("BRAZIL", 1), ("CANADA", 1), ("EGYPT", 4), ("ETHIOPIA", 0), ("FRANCE", 3), ("GERMANY", 3),
        ("INDIA", 2), ("INDONESIA", 2), ("IRAN", 4), ("IRAQ", 4), ("JAPAN", 2), ("JORDAN", 4), ("KENYA", 0), ("MOROCCO", 0),
        ("MOZAMBIQUE", 0), ("PERU", 1), ("CHINA", 2), ("ROMANIA", 3), ("SAUDI ARABIA", 4), ("VIETNAM", 2), ("RUSSIA", 3),
        ("UNITED KINGDOM", 3), ("UNITED STATES", 1),
    ];

    public static readonly string[] Types =
        Product(Product(Words("STANDARD SMALL MEDIUM LARGE ECONOMY PROMO"), "ANODIZED BURNISHED PLATED POLISHED BRUSHED"),
            "TIN NICKEL BRASS STEEL COPPER");

    public static readonly string[] Containers = Product(Words("SM LG MED JUMBO WRAP"), "CASE BOX BAG JAR PKG PACK CAN DRUM");
    public static readonly string[] Segments = Words("AUTOMOBILE BUILDING FURNITURE MACHINERY HOUSEHOLD");
    public static readonly string[] Priorities = ["1-URGENT", "2-HIGH", "3-MEDIUM", "4-NOT SPECIFIED", "5-LOW"];
    public static readonly string[] Instructions = ["DELIVER IN PERSON", "COLLECT COD", "NONE", "TAKE BACK RETURN"];
    public static readonly string[] Modes = ["REG AIR", "AIR", "RAIL", "SHIP", "TRUCK", "MAIL", "FOB"];

    public static readonly string[] Colours = Words(
        "almond antique aquamarine azure beige bisque black blanched blue blush brown burlywood burnished chartreuse chiffon chocolate " +
        "coral cornflower cornsilk cream cyan dark deep dim dodger drab firebrick floral forest frosted gainsboro ghost goldenrod green " +
        "grey honeydew hot indian ivory khaki lace lavender lawn lemon light lime linen magenta maroon medium metallic midnight mint " +
        "misty moccasin navajo navy olive orange orchid pale papaya peach peru pink plum powder puff purple red rose rosy royal saddle " +
        "salmon sandy seashell sienna sky slate smoke snow spring steel tan thistle tomato turquoise violet wheat white yellow");

    /// <summary>Comments are random words, not the specification's grammar. About 1% of orders have "special", then "requests".</summary>
    public static readonly string[] Prose = Words(
        "special requests packages accounts deposits pending regular final express ironic even bold silent unusual careful quickly " +
        "slowly furiously carefully blithely sleep wake are haggle nag use boost affix detect integrate about above across after along " +
        "among around the ideas theodolites instructions platelets");

    private static string[] Words(string text) => text.Split(' ');

    private static string[] Product(string[] firsts, string seconds) =>
        [.. from first in firsts from second in Words(seconds) select $"{first} {second}"];
}
