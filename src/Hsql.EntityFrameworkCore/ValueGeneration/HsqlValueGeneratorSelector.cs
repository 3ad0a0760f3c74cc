using Hsql.EntityFrameworkCore.Metadata;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.ValueGeneration;

namespace Hsql.EntityFrameworkCore.ValueGeneration;

internal sealed class HsqlValueGeneratorSelector(
    ValueGeneratorSelectorDependencies dependencies, HiLoBlocks blocks, AscendingGuidGenerator guids)
    : RelationalValueGeneratorSelector(dependencies)
{
    // For a type that it has nothing for, EF Core asks again with the type that the property is converted to.
    protected override ValueGenerator? FindForType(IProperty property, ITypeBase typeBase, Type clrType)
    {
        if (property[HsqlAnnotations.HiLoSequence] is not string name)
        {
            return base.FindForType(property, typeBase, clrType) is var usual && usual is GuidValueGenerator ? guids : usual;
        }

        var own = property.ClrType.WithoutNullable();
        return KeySequenceConvention.IsIntegerOrEnum(clrType)
            ? new HiLoGenerator(blocks, FindSequence(property, name), own.IsEnum ? own : clrType)
            : null;
    }

    private static ISequence FindSequence(IProperty property, string name)
    {
        var model = property.DeclaringType.Model;
        var schema = (string?)property[HsqlAnnotations.HiLoSequenceSchema] ?? model.GetDefaultSchema();
        return model.GetSequences().FirstOrDefault(sequence => sequence.Name == name && sequence.Schema == schema)
            ?? throw new InvalidOperationException($"The model has no sequence '{name}', which '{property.Name}' uses for HiLo.");
    }
}
