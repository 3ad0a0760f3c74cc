using Hsql.Engine.Tables;

namespace Hsql.Engine.Catalogs;

/// <summary>A sequence. Its versions share the counter until one restarts it, so a change of options repeats no value.</summary>
internal sealed record Sequence(string Schema, string Name, SqlType Type, Counter Counter) : SchemaObject(Counter.Id, Schema, Name)
{
    public override string Noun => "sequence";

    public long Increment { get; init; }

    /// <summary>As declared, which may be beyond its type.</summary>
    public (long Min, long Max) Bounds { get; init; }

    public bool Cycles { get; init; }

    public long Lowest => Math.Max(Bounds.Min, long.MinValue >> UnusedBits);

    public long Highest => Math.Min(Bounds.Max, long.MaxValue >> UnusedBits);

    private long First => Increment > 0 ? Lowest : Highest;

    // As the guide says, one without options wraps around as its type's arithmetic does.
    private bool Overflows => Cycles && Bounds is (long.MinValue, long.MaxValue);

    private int UnusedBits => Type.Kind switch { SqlKind.TinyInt => 56, SqlKind.SmallInt => 48, SqlKind.Integer => 32, _ => 0 };

    /// <summary>The value that it gives at a position of its counter. That is past its end once it has run out.</summary>
    public long ValueAt(long position) => Overflows ? position << UnusedBits >> UnusedBits
        : Contains(position) || HasRunOutAt(position) ? position
        : First;

    public bool Contains(long value) => value >= Lowest && value <= Highest;

    public bool HasRunOutAt(long position) => !Cycles && (Increment > 0 ? position > Highest : position < Lowest);

    public SqlValue Take()
    {
        while (true)
        {
            var position = Counter.Next;
            var value = ValueAt(position);
            var next = unchecked(value + Increment);
            var leavesLong = next > value != Increment > 0;
            if (HasRunOutAt(value) || (leavesLong && !Cycles))
            {
                throw SqlError.NumberOutOfRange.With($"Sequence {Name} has no more values, and does not cycle.");
            }

            if (Counter.TryMove(position, leavesLong && !Overflows ? First : next))
            {
                return SqlConvert.To(SqlValue.From(value), Type.Kind);
            }
        }
    }
}
