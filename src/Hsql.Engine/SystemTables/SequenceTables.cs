using Hsql.Engine.Catalogs;
using Hsql.Engine.Interop;

namespace Hsql.Engine.SystemTables;

/// <summary>Sequences.</summary>
internal static class SequenceTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_SEQUENCES", "The sequences; START_WITH is the next value",
            """
            SEQUENCE_CATALOG SEQUENCE_SCHEMA SEQUENCE_NAME DTD_IDENTIFIER MAXIMUM_VALUE MINIMUM_VALUE INCREMENT CYCLE_OPTION START_WITH
            """,
            visible => visible.Sequences.Select(object?[] (sequence) =>
            [
                null, sequence.Schema, sequence.Name, sequence.Type.Name, sequence.Highest,
                sequence.Bounds.Min == long.MinValue ? 0 : sequence.Lowest, sequence.Increment,
                SystemTable.YesOrNo(sequence is { Cycles: true, Bounds: not (long.MinValue, long.MaxValue) }), NextOf(sequence),
            ])),
        new("SEQUENCES", "The sequences",
            """
            SEQUENCE_CATALOG SEQUENCE_SCHEMA! SEQUENCE_NAME! DATA_TYPE! NUMERIC_PRECISION:INTEGER! NUMERIC_PRECISION_RADIX:INTEGER!
            NUMERIC_SCALE:INTEGER! MINIMUM_VALUE:BIGINT! MAXIMUM_VALUE:BIGINT! INCREMENT:BIGINT! CYCLE_OPTION! NEXT_VALUE:BIGINT!
            """,
            visible => visible.Sequences.Select(object?[] (sequence) =>
            [
                null, sequence.Schema, sequence.Name, sequence.Type.Name, JdbcType.Of(sequence.Type).Precision, 10, 0,
                sequence.Lowest, sequence.Highest, sequence.Increment, SystemTable.YesOrNo(sequence.Cycles), NextOf(sequence),
            ])),
    ];

    private static long NextOf(Sequence sequence) => sequence.ValueAt(sequence.Counter.Next);
}
