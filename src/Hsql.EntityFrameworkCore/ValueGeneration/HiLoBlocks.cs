using System.Runtime.CompilerServices;
using Hsql.Ado;

namespace Hsql.EntityFrameworkCore.ValueGeneration;

/// <summary>The values that have been taken from sequences and not used yet, by <see cref="DatabaseControl.Generation"/>.</summary>
/// <remarks>Nobody waits for another's trip to the database: threads that run out together each fetch a block, and all are used.</remarks>
internal sealed class HiLoBlocks
{
    private readonly ConditionalWeakTable<object, Dictionary<SequenceKey, Stack<(long Next, int Left)>>> _byGeneration = [];

    public long? TryTake(object generation, SequenceKey sequence)
    {
        var blocks = _byGeneration.GetOrCreateValue(generation);
        lock (blocks)
        {
            if (!blocks.TryGetValue(sequence, out var spare) || !spare.TryPop(out var block))
            {
                return null;
            }

            if (block.Left > 1)
            {
                spare.Push((checked(block.Next + 1), block.Left - 1));
            }

            return block.Next;
        }
    }

    public void Add(object generation, SequenceKey sequence, long first, int count)
    {
        var blocks = _byGeneration.GetOrCreateValue(generation);
        lock (blocks)
        {
            blocks.TryAdd(sequence, []);
            blocks[sequence].Push((first, count));
        }
    }
}

/// <summary>A sequence as one connection string means it: the user's initial schema decides what a bare name is.</summary>
internal readonly record struct SequenceKey(string Name, string? Schema, string? ConnectionString);
