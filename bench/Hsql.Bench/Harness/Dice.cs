namespace Hsql.Bench;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers in the JDBC twin and in every version of .NET.</summary>
internal sealed class Dice(long seed)
{
    private ulong _state = (ulong)seed;

    /// <summary>A number from 0 to below the bound.</summary>
    public int Next(int bound)
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (int)(((bits >> 32) * (ulong)bound) >> 32);
    }

    /// <summary>Both ends are included.</summary>
    public int Between(int low, int high) => low + Next(high - low + 1);

    public string Pick(string[] choices) => choices[Next(choices.Length)];
}
