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

    private static Counter Start(CatalogEditor editor, SqlType type, long start, long increment) =>
        new(editor.NewId(), SqlConvert.To(SqlValue.From(start), type.Kind).AsInt64, increment);
}
