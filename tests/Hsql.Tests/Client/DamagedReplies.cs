using System.Buffers.Binary;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Client;

internal static class DamagedReplies
{
    /// <summary>HSQL_GARBLED_REPLIES=n sets their number.</summary>
    public static void GiveOnlyHsqlExceptions(Relay relay, HsqlConnection db, string query)
    {
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("HSQL_GARBLED_REPLIES"), out var asked) ? asked : 300;
        var (random, pass, failures) = (new Random(9), relay.OnReply, 0);
        for (var round = 0; round < rounds; round++)
        {
            relay.OnReply = pass;
            db.Close();
            db.Open();
            relay.OnReply = reply => Task.FromResult<byte[]?>(Garble(reply, random));
            try
            {
                db.Rows(round % 8 == 0 ? "SELECT * FROM absent" : query);
            }
            catch (HsqlException failure)
            {
                failures += failure.Error == SqlError.ConnectionFailed ? 1 : 0;
            }
        }

        Assert.InRange(failures, rounds / 10, rounds);
    }

    // The length stays true, or the client would rightly wait for the rest.
    private static byte[] Garble(byte[] reply, Random random)
    {
        var bytes = random.Next(8) == 0 ? reply[..random.Next(sizeof(int), reply.Length)] : reply;
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            bytes[random.Next(bytes.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.Next(16));
        }

        BinaryPrimitives.WriteInt32BigEndian(bytes, bytes.Length);
        return bytes;
    }
}
