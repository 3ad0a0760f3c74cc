namespace Hsql.Storage.Memory.Rows;

/// <summary>Operations on an array with an item for each slot, which is null until some slot needs it.</summary>
internal static class Lanes
{
    public static void Resize<T>(ref T[]? lane, int capacity)
    {
        if (lane is not null)
        {
            Array.Resize(ref lane, capacity);
        }
    }

    /// <summary>Moves <paramref name="count"/> items up by one, which frees <paramref name="slot"/>.</summary>
    public static void ShiftUp<T>(T[]? lane, int slot, int count) => lane?.AsSpan(slot, count).CopyTo(lane.AsSpan(slot + 1));

    public static T[]? Copy<T>(T[]? lane) => (T[]?)lane?.Clone();
}
