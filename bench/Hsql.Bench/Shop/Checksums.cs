using System.Data.Common;

namespace Hsql.Bench;

/// <summary>Turns values into numbers cheaply, so that checking an answer adds little to its time.</summary>
internal static class Checksums
{
    /// <summary>Prices are whole quarters, so their sums are exact in whatever order a peer adds them.</summary>
    public static long Of(double price) => (long)(price * 4);

    public static long Of(string item) => (item[^3] * 100) + (item[^2] * 10) + item[^1];

    public static long OfOrder(DbDataReader row) =>
        (row.GetInt32(0) + 1L) * (row.GetInt32(1) + Of(row.GetString(2)) + row.GetInt32(3) + Of(row.GetDouble(4)));
}
