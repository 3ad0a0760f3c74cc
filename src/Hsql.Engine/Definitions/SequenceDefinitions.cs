using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE SEQUENCE and ALTER SEQUENCE ... RESTART.</summary>
internal static class SequenceDefinitions
{
    public static void Create(CatalogEditor editor, CreateSequenceStatement create)
    {
        if (create.Type.Kind is not (SqlKind.Integer or SqlKind.BigInt) || create.Increment == 0)
        {
            throw create.Error(
                SqlError.WrongDataType, $"Sequence {create.Name.Name} must be INTEGER or BIGINT, with an increment other than 0.");
        }

        if (editor.Claim<Sequence>(create.Name, create.IfNotExists) is { } schema)
        {
            editor.Save(new Sequence(schema, create.Name.Name, create.Type, Start(editor, create.Type, create.Start, create.Increment)));
        }
    }

    // With a new counter, so that a rollback, or a snapshot that still uses the old one, disturbs nothing.
    public static void Restart(CatalogEditor editor, RestartSequenceStatement restart)
    {
        var sequence = editor.Get<Sequence>(restart.Name);
        var counter = Start(editor, sequence.Type, restart.Value, sequence.Counter.Increment);
        editor.Catalog = editor.Catalog.Without(sequence).With(sequence with { Id = counter.Id, Counter = counter });
    }

    /// <summary>A stored counter that has given its type's last value is out of range, and must still load.</summary>
    public static long NextValue(CatalogEditor editor, SqlType type, long next) =>
        editor.Session.IsLoading ? next : SqlConvert.To(SqlValue.From(next), type.Kind).AsInt64;

    private static Counter Start(CatalogEditor editor, SqlType type, long start, long increment) =>
        new(editor.NewId(), NextValue(editor, type, start), increment);
}
