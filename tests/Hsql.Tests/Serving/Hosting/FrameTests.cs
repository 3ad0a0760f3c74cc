using System.Buffers.Binary;
using System.Globalization;
using Hsql.Remote.Protocol;
using Hsql.Tests.Support;

namespace Hsql.Tests.Serving.Hosting;

public sealed class FrameTests
{
    private static readonly int Frames =
        int.Parse(Environment.GetEnvironmentVariable("HSQL_FRAMES") ?? "150", CultureInfo.InvariantCulture);
    private static readonly short[] Types = [0, 1, 2, 4, 5, -5, -6, 8, 12, 16, -3, 91, 92, 93, 1111];
    private static readonly int[] Numbers = [0, 1, -1, 15, 255, 1 << 16, 1 << 24, int.MaxValue, int.MinValue];

    [Theory]
    [InlineData("hsql", 1)]
    [InlineData("http", 2)]
    [InlineData("hsqls", 3)]
    [InlineData("https", 4)]
    public async Task Damaged_frames_disturb_nobody_and_leave_nothing(string scheme, int seed)
    {
        await using var rig = await ServerRig.Start(scheme);
        await using var worker = await rig.Connect();
        var (random, sessions, frames) = (new Random(seed), rig.Sessions, rig.IsSecure ? Frames / 5 : Frames);
        await worker.Command("START TRANSACTION").ExecuteNonQueryAsync();
        for (var i = 0; i < frames; i++)
        {
            await Abuse(rig, random);
            Assert.Equal(1, await worker.Command("UPDATE t SET n = n + 1").ExecuteNonQueryAsync());
        }

        await worker.Command("COMMIT").ExecuteNonQueryAsync();
        Assert.Equal($"{frames}", rig.Local.Row("SELECT n FROM t"));
        await ServerRig.Until(() => rig.Sessions == sessions);
    }

    private static async Task Abuse(ServerRig rig, Random random)
    {
        var (hasSession, isNative) = (random.Next(6) > 0, random.Next(3) == 0);
        var isBeneathProtocol = !hasSession && random.Next(2) == 0;
        using var client = hasSession ? await rig.LogIn(isNative)
            : isBeneathProtocol ? await WireClient.Dial(rig.Server.EndPoint, false)
            : await rig.Dial();
        if (hasSession)
        {
            Assert.Null(await client.Ask(isNative
                ? client.Message(MessageKind.Execute, 0, 0, 0, 0, "CALL ?", 1, 1, 1, SqlValue.From(1))
                : client.Message(MessageKind.Prepare, 0, "SELECT n, CAST(? AS VARCHAR) FROM t")));
        }

        // A login names no database: a wrong password is slow on purpose.
        var frame = Damage(
            hasSession ? Request(client, random, isNative) : client.Message(MessageKind.Connect, "SA", "", "nowhere", 0), random);
        try
        {
            await client.Send(frame);
            var isWhole = frame.Length >= sizeof(int) && BinaryPrimitives.ReadInt32BigEndian(frame) == frame.Length;
            var isSilent = frame.Length >= 8
                && (MessageKind)BinaryPrimitives.ReadInt32BigEndian(frame.AsSpan(4)) is MessageKind.CloseCursor or MessageKind.Cancel;
            if (!isBeneathProtocol && (rig.IsHttp || (isWhole && !isSilent)))
            {
                await client.Receive();
            }
        }
        catch (IOException)
        {
            // The server has hung up already.
        }

        if (hasSession && rig.IsHttp)
        {
            using var again = await rig.Dial();
            again.Key = client.Key;
            await again.Ask(again.Message(MessageKind.Disconnect));
        }
    }

    private static byte[] Request(WireClient client, Random random, bool isNative)
    {
        var (type, number) = (Types[random.Next(Types.Length)], Numbers[random.Next(Numbers.Length)]);
        object[] value = [true, random.Next(2) == 0 ? random.NextInt64(long.MinValue, long.MaxValue) : "abcd", number];
        return (isNative, random.Next(8)) switch
        {
            (true, < 3) => client.Message(MessageKind.Execute, 1, 0, 0, 0, "SELECT n, ? FROM t", 1, 1, 1, SqlValue.From(number)),
            (true, 3) => client.Message(MessageKind.ExecuteEach, 1, 0, 0, 0, "CALL ?", 1, 1, 2, SqlValue.From(1), SqlValue.From("b")),
            (true, 4) => client.Message(MessageKind.Describe, 1, number, number, 0, "CALL ?", number, number, 1, SqlValue.From("a")),
            (true, 5) => client.Message(MessageKind.Fetch, 1, 0, 0, 0, number),
            (true, 6) => client.Message(MessageKind.Step, 1, 0, 0, 1 << random.Next(25), random.Next(5), "s"),
            (true, _) => client.Message(MessageKind.CloseCursor, number),
            (_, 0) => client.Statement("SELECT n, 'text' FROM t WHERE id = 1"),
            (_, 1) => client.Message(MessageKind.Prepare, 0, "SELECT n FROM t WHERE id = ?"),
            (_, 2) => client.Message(MessageKind.RunPrepared, [0, 1, 1, type, 1, .. value]),
            (_, 3) => client.Message(MessageKind.RunPreparedBatch, [0, 1, 1, type, 1, .. value]),
            (_, 4) => client.Message(MessageKind.RunBatch, 0, 0, 1, (short)12, 1, true, "CALL 1"),
            (_, 5) => client.Message(
                MessageKind.SetAttributes, [0L, 5, type, type, type, type, type, 1, false, false, false, false, .. value]),
            (_, 6) => client.Message(MessageKind.EndTransaction, random.Next(5), "s"),
            _ => client.Message(random.GetItems(Enum.GetValues<MessageKind>(), 1)[0], number, "x"),
        };
    }

    private static byte[] Damage(byte[] frame, Random random)
    {
        var place = random.Next(Wire.HeaderSize, frame.Length - 3);
        switch (random.Next(8))
        {
            case 0:
                return frame[..random.Next(frame.Length)];
            case 1:
                BinaryPrimitives.WriteInt32BigEndian(frame, place);
                return frame[..place];
            case 2:
                BinaryPrimitives.WriteInt32BigEndian(frame, Numbers[random.Next(Numbers.Length)]);
                break;
            case 3:
                random.NextBytes(frame.AsSpan(random.Next(2) * Wire.HeaderSize));
                break;
            case 4:
                BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(place), Numbers[random.Next(Numbers.Length)]);
                break;
            case 5 or 6:
                frame[random.Next(Wire.HeaderSize, frame.Length)] ^= (byte)(1 << random.Next(8));
                break;
        }

        return frame;
    }
}
