using System.Text;
using Hsql.EntityFrameworkCore.Queries.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Saving;

/// <summary>A row's change, in which a changed part of a document is JSON text under a path that JSON_SET can read.</summary>
internal sealed class JsonModificationCommand(in ModificationCommandParameters parameters) : ModificationCommand(parameters)
{
    private readonly ModificationCommandParameters _parameters = parameters;

    public override IReadOnlyList<IColumnModification> ColumnModifications => field ??=
        base.ColumnModifications is var columns && columns.Any(IsPartial)
            ? [.. columns.Select(column => IsPartial(column) ? Quoted(column) : column)]
            : columns;

    public static bool IsPartial(IColumnModification column) => column.JsonPath is not (null or "$");

    protected override void ProcessSinglePropertyJsonUpdate(ref ColumnModificationParameters parameters)
    {
        var writer = parameters.Property!.GetJsonValueReaderWriter() ?? parameters.Property.GetTypeMapping().JsonValueReaderWriter!;
        parameters = parameters with { Value = parameters.Value is { } value ? writer.ToJsonString(value) : null };
    }

    private static Stack<string> NamesDownTo(IEntityType type)
    {
        Stack<string> names = [];
        for (; type.FindOwnership()!.PrincipalEntityType is var owner && owner.IsMappedToJson(); type = owner)
        {
            names.Push(type.GetJsonPropertyName()!);
        }

        return names;
    }

    // EF Core joins names that may hold dots and brackets. They are those that lead to any changed entity, and then perhaps a property's.
    private ColumnModification Quoted(IColumnModification column)
    {
        var names = NamesDownTo(Entries.First(entry => entry.EntityType.GetContainerColumnName() == column.ColumnName).EntityType);
        var path = new StringBuilder("$");
        for (var rest = column.JsonPath.AsSpan(1); !rest.IsEmpty;)
        {
            var name = rest[0] == '[' ? null : names.TryPop(out var next) ? next : rest[1..].ToString();
            var length = name is null ? rest.IndexOf(']') + 1 : name.Length + 1;
            path.Append(name is null ? rest[..length] : JsonSql.Member(name));
            rest = rest[length..];
        }

        return new(new ColumnModificationParameters(
            column.ColumnName, column.Value, property: null, column.ColumnType, column.TypeMapping, path.ToString(),
            read: false, write: true, key: false, condition: false, _parameters.SensitiveLoggingEnabled)
        {
            GenerateParameterName = _parameters.GenerateParameterName,
        });
    }

    internal sealed class Factory : IModificationCommandFactory
    {
        public IModificationCommand CreateModificationCommand(in ModificationCommandParameters modificationCommandParameters) =>
            new JsonModificationCommand(modificationCommandParameters);

        public INonTrackedModificationCommand CreateNonTrackedModificationCommand(
            in NonTrackedModificationCommandParameters modificationCommandParameters) =>
            new ModificationCommand(modificationCommandParameters);
    }
}
