using Hsql.EntityFrameworkCore.Metadata;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;

namespace Hsql.EntityFrameworkCore.ValueGeneration;

/// <summary>Turns each <see cref="SequenceChoice"/> into what a snapshot can hold: a sequence, and a default or annotations.</summary>
internal sealed class KeySequenceConvention : IModelFinalizingConvention
{
    private const string HiLoName = "EntityFrameworkHiLoSequence";
    private const int HiLoIncrement = 10;

    public static bool IsIntegerOrEnum(Type type) => type.WithoutNullable() is var plain && (plain.IsEnum || plain.IsInteger());

    public void ProcessModelFinalizing(IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        var model = modelBuilder.Metadata;
        var forKeys = TakeChoice(model);
        foreach (var type in model.GetEntityTypes())
        {
            foreach (var property in type.GetDeclaredProperties())
            {
                if ((OwnChoice(property) ?? UsualChoice(type, property, forKeys)) is { } choice)
                {
                    Apply(modelBuilder, type, property, choice);
                }
            }
        }
    }

    private static SequenceChoice? TakeChoice(IConventionAnnotatable target) =>
        ((IMutableAnnotatable)target).RemoveAnnotation(SequenceChoice.Annotation)?.Value as SequenceChoice;

    private static SequenceChoice? OwnChoice(IConventionProperty property) => TakeChoice(property) switch
    {
        null => null,
        _ when !HoldsIntegers(property) => throw Refuse(property, $"its type {property.ClrType.Name} is not an integer"),
        _ when HasOtherSource(property) => throw Refuse(property, "it also has a default, a computed value or a value generator"),
        var choice => property.ValueGenerated == ValueGenerated.Never ? null : choice,
    };

    // The tables of a TPC hierarchy share their keys, which identities of their own would repeat.
    private static SequenceChoice? UsualChoice(IConventionEntityType type, IConventionProperty property, SequenceChoice? forKeys)
    {
        var isTpc = type.GetMappingStrategy() == RelationalAnnotationNames.TpcMappingStrategy;
        var isGeneratedKey = (forKeys is not null || isTpc) && property.ValueGenerated == ValueGenerated.OnAdd && property.IsKey()
            && !property.IsForeignKey() && HoldsIntegers(property) && !HasOtherSource(property)
            && (property[HsqlAnnotations.HiLoSequence] ?? property[HsqlAnnotations.Identity]) is null
            && !type.IsMappedToJson() && type.GetDerivedTypesInclusive().Any(stored => stored.GetTableName() is not null);
        return isGeneratedKey ? forKeys ?? new(IsHiLo: false, null, null) : null;
    }

    private static bool HoldsIntegers(IConventionProperty property) =>
        IsIntegerOrEnum(property.GetValueConverter()?.ProviderClrType ?? property.GetProviderClrType() ?? property.ClrType);

    private static bool HasOtherSource(IConventionProperty property) => property.TryGetDefaultValue(out _)
        || (property.GetDefaultValueSql() ?? property.GetComputedColumnSql()) is not null
        || property.GetValueGeneratorFactory() is not null;

    private static InvalidOperationException Refuse(IConventionProperty property, string reason) =>
        new($"The property '{property.DeclaringType.DisplayName()}.{property.Name}' cannot take its values from a sequence: {reason}.");

    private static void Apply(
        IConventionModelBuilder model, IConventionEntityType type, IConventionProperty property, SequenceChoice choice)
    {
        var name = choice.Name
            ?? (choice.IsHiLo ? HiLoName : $"{type.ShortName()}{(property.IsPrimaryKey() ? "" : property.Name)}Sequence");

        // A sequence in the default schema may have been declared with or without it.
        var schema = choice.Schema ?? model.Metadata.GetDefaultSchema();
        var sequence = model.Metadata.GetSequences().FirstOrDefault(found => found.Name == name && found.Schema == schema)
            ?? model.HasSequence(name, choice.Schema).IncrementsBy(choice.IsHiLo ? HiLoIncrement : 1)!.Metadata;
        if (!choice.IsHiLo)
        {
            property.SetDefaultValueSql($"NEXT VALUE FOR {(schema is null ? "" : $"{SqlText.Delimit(schema)}.")}{SqlText.Delimit(name)}");
            return;
        }

        property.SetAnnotation(
            HsqlAnnotations.HiLoSequence, sequence.IncrementBy > 0 ? name : throw Refuse(property, $"HiLo needs {name} to ascend"));
        property.SetOrRemoveAnnotation(HsqlAnnotations.HiLoSequenceSchema, choice.Schema);
    }
}
