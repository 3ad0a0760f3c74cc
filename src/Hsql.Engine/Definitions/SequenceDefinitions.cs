using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE SEQUENCE and ALTER SEQUENCE.</summary>
internal static class SequenceDefinitions
{
    public static void Create(CatalogEditor editor, CreateSequenceStatement create)
    {
        if (editor.Claim<Sequence>(create.Name, create.IfNotExists) is { } schema)
        {
            var sequence = new Sequence(schema, create.Name.Name, create.Type, new Counter(editor.NewId(), create.Start, create.Increment))
            {
                Increment = create.Increment,
                Bounds = (create.MinValue, create.MaxValue),
                Cycles = create.Cycles,
            };
            Check(editor, sequence, create.Start, create);
            editor.Save(sequence);
        }
    }

    public static void Alter(CatalogEditor editor, AlterSequenceStatement alter)
    {
        var old = editor.Get<Sequence>(alter.Name);
        var sequence = old with
        {
            Increment = alter.Increment ?? old.Increment,
            Bounds = (alter.MinValue ?? old.Bounds.Min, alter.MaxValue ?? old.Bounds.Max),
            Cycles = alter.Cycles ?? old.Cycles,
        };
        Check(editor, sequence, alter.Restart, alter);

        // A restart has a new counter, so that a rollback, or a snapshot that still uses the old one, disturbs nothing.
        var counter = alter.Restart is { } next ? new Counter(editor.NewId(), next, sequence.Increment) : old.Counter;
        editor.Catalog = editor.Catalog.Without(old).With(sequence with { Id = counter.Id, Counter = counter });
    }

    /// <summary>A stored counter that has given its type's last value is out of range, and must still load.</summary>
    public static long NextValue(CatalogEditor editor, SqlType type, long next) =>
        editor.Session.IsLoading || !type.Kind.IsInteger() ? next : SqlConvert.To(SqlValue.From(next), type.Kind).AsInt64;

    // A start past the end is how a script says that a sequence has run out.
    private static void Check(CatalogEditor editor, Sequence sequence, long? start, SyntaxNode at)
    {
        if (!sequence.Type.Kind.IsInteger() || sequence.Increment == 0)
        {
            throw at.Error(SqlError.WrongDataType, $"Sequence {sequence.Name} must have an integer type, and an increment other than 0.");
        }

        if (sequence.Lowest > sequence.Highest)
        {
            throw at.Error(
                SqlError.NumberOutOfRange, $"Sequence {sequence.Name} has no {sequence.Type} from its MINVALUE to its MAXVALUE.");
        }

        if (start is { } value && !editor.Session.IsLoading && !sequence.Contains(value) && !sequence.HasRunOutAt(value))
        {
            throw at.Error(
                SqlError.NumberOutOfRange,
                $"Sequence {sequence.Name} cannot start at {value}, which is out of range: {sequence.Lowest} to {sequence.Highest}.");
        }
    }
}
